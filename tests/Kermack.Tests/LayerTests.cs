using System.Text.RegularExpressions;
using Kermack.Tests.Support;

namespace Kermack.Tests;

/// <summary>Data flows one way: each folder uses only those before it.</summary>
public partial class LayerTests
{
    private static readonly string[] Layers =
    [
        "",
        "Data",
        "Models",
        "Solvers",
        "Fitting",
        "Forecasting",
        "Studies",
        "Reports",
        "Web",
        "Cli",
    ];

    [Fact]
    public void Each_file_is_in_the_namespace_of_its_layer_and_names_no_later_one() => Assert.All(Sources(), source =>
        {
            string declared = Namespace().Match(source.Text).Groups[1].Value;
            if (!source.Path.EndsWith("Program.cs", StringComparison.Ordinal))
                Assert.Equal(Layers[source.Layer], declared);
            // Within the root namespace a layer can also be named without its prefix, as in Fitting.Loss.
            foreach (string later in Layers[(source.Layer + 1)..])
                Assert.DoesNotMatch($@"Kermack\.{later}\b|(?<![\w.])(?<!/// .*){later}\.[A-Z]\w*[.( ]", source.Text);
        });

    [Fact]
    public void The_library_has_no_console_and_no_html() =>
        Assert.All(Sources().Where(source => source.Layer < Array.IndexOf(Layers, "Reports")), source =>
            Assert.DoesNotMatch(@"\bConsole\.|</(div|p|table|html)>", source.Text)
        );

    [Fact]
    public void Later_layers_ask_the_result_and_never_the_inside_of_a_fit() =>
        Assert.All(Sources().Where(source => source.Layer > Array.IndexOf(Layers, "Fitting")), source =>
            Assert.DoesNotMatch(@"Kermack\.Fitting\.(Problem|Likelihoods|Optimisers|Losses)", source.Text)
        );

    [Fact]
    public void No_result_depends_on_comparing_the_code_of_a_warning() =>
        Assert.All(Sources(), source =>
            Assert.DoesNotMatch(@"\.Code\s+(==|!=|is\s)|\bCode:|WarningCodes\.\w+(?![\w,])", source.Text)
        );

    private static IEnumerable<(string Path, int Layer, string Text)> Sources()
    {
        string root = Repository.PathOf("src");
        foreach (string path in Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories))
        {
            string[] parts = Path.GetRelativePath(root, path).Split(Path.DirectorySeparatorChar);
            if (parts[1] is "bin" or "obj")
                continue;
            string layer =
                parts[0] != "Kermack" ? parts[0]["Kermack.".Length..]
                : parts[1] is "Common" ? (parts[2] == "Distributions" ? "Forecasting" : "")
                : parts[1] is "Reading" or "Series" || parts[2] is "LateReports" ? "Data"
                : parts[1] is "Nowcasting" or "Rt" or "Hubs" or "Scoring" ? "Forecasting"
                : parts[1];
            Assert.Contains(layer, Layers);
            yield return (path, Array.IndexOf(Layers, layer), File.ReadAllText(path));
        }
    }

    [GeneratedRegex(@"^namespace Kermack\.?(\w*)", RegexOptions.Multiline)]
    private static partial Regex Namespace();
}
