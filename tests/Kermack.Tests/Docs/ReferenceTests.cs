using System.Text.RegularExpressions;
using Kermack.Tests.Support;

namespace Kermack.Tests.Docs;

/// <summary>The manual's lists and samples agree with the source.</summary>
public partial class ReferenceTests
{
    private static string Read(params string[] path) =>
        File.ReadAllText(Repository.PathOf(path)).ReplaceLineEndings("\n");

    private static IEnumerable<string> Sources() =>
        Directory
            .EnumerateFiles(Repository.PathOf("src"), "*.cs", SearchOption.AllDirectories)
            .Select(File.ReadAllText);

    [Fact]
    public void The_table_of_warnings_has_exactly_the_codes_that_are_raised()
    {
        IEnumerable<string> raised = Sources()
            .SelectMany(source => RaisedCode().Matches(source))
            .Select(match => (string)typeof(WarningCodes).GetField(match.Groups[1].Value)!.GetValue(null)!);
        IEnumerable<string> listed = ListedCode()
            .Matches(Read("docs", "warnings.md"))
            .Select(match => match.Groups[1].Value);
        Assert.Equal(raised.Distinct().Order(), listed.Order());
    }

    [Fact]
    public void The_glossary_has_each_word_that_the_page_explains()
    {
        string listed = Read("src", "Kermack.Web", "Page", "terms.js").Split("const Explained = [")[1].Split("];")[0];
        string[] names =
        [
            .. Read("docs", "glossary.md")
                .Split('\n')
                .Where(line => line.StartsWith('|'))
                .SelectMany(line => line.Split('|')[1].Trim().Split(", ")),
        ];
        Assert.All(listed.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries), word =>
            Assert.Contains(word.Trim('"'), names, StringComparer.OrdinalIgnoreCase)
        );
    }

    [Fact]
    public void The_library_page_shows_the_sample_as_it_is() =>
        Assert.Contains(Read("examples", "library", "Program.cs"), Read("docs", "library.md"));

    [Fact]
    public void Every_link_between_pages_leads_somewhere() =>
        Assert.All(Directory.GetFiles(Repository.PathOf("docs"), "*.md").Append(Repository.PathOf("README.md")), page =>
            Assert.All(Link().Matches(File.ReadAllText(page)), link =>
                Assert.True(Path.Exists(Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value)), link.Value)
            )
        );

    [Fact]
    public void Every_link_to_a_section_names_a_heading() =>
        Assert.All(Directory.GetFiles(Repository.PathOf("docs"), "*.md").Append(Repository.PathOf("README.md")), page =>
            Assert.All(SectionLink().Matches(File.ReadAllText(page)), link =>
            {
                string target = link.Groups[1].Value is [_, ..] other
                    ? Path.Combine(Path.GetDirectoryName(page)!, other)
                    : page;
                Assert.Contains(
                    link.Groups[2].Value,
                    File.ReadLines(target).Where(line => line.StartsWith('#')).Select(Anchor)
                );
            })
        );

    private static string Anchor(string heading) =>
        string.Concat(heading.TrimStart('#', ' ').Replace(' ', '-').Where(c => char.IsLetterOrDigit(c) || c == '-'))
            .ToLowerInvariant();

    [GeneratedRegex(@"\]\((?!http)([^)#]*)#([^)]+)\)")]
    private static partial Regex SectionLink();

    [GeneratedRegex("""(?:Warn|Warning|new)\(\s*WarningCodes\.(\w+),""")]
    private static partial Regex RaisedCode();

    [GeneratedRegex(@"^\| `([a-z0-9-]+)` \|", RegexOptions.Multiline)]
    private static partial Regex ListedCode();

    [GeneratedRegex(@"\]\((?!http)([^)#]+)")]
    private static partial Regex Link();
}
