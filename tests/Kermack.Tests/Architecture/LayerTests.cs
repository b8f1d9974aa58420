using System.Text.RegularExpressions;
using Kermack.Tests.Support;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Kermack.Tests.Architecture;

/// <summary>Data flows one way: each folder uses only itself and those before it.</summary>
[Slow]
public class LayerTests
{
    // Each layer has its namespace and then its sub-folders in order. A dot stands for the layer's own files. Public
    // types keep the namespaces in which they were released, so several layers share one.
    private static readonly (string Layer, string Namespace, string Folders)[] Layers =
    [
        ("Kermack/Common", "Kermack", "."),
        ("Kermack/Common/Distributions", "Kermack.Forecasting", "."),
        (
            "Kermack/Reading",
            "Kermack.Data",
            "Options Diagnostics Time Weighing Vocabulary Cells Sources Tables Kinds Selection Revisions"
        ),
        ("Kermack/Series", "Kermack.Data", "Counts Rules Faults ."),
        ("Kermack/Nowcasting/ChainLadder", "Kermack.Data", "."),
        ("Kermack/Nowcasting", "Kermack.Forecasting", "."),
        (
            "Kermack/Models",
            "Kermack.Models",
            "Expressions Parts Notation Language Infection Reproduction . Equations Diseases"
        ),
        ("Kermack/Solvers", "Kermack.Solvers", "Setup Kernels Integration . Stochastic Particles"),
        (
            "Kermack/Fitting",
            "Kermack.Fitting",
            "Options Estimates Losses Problem Derivatives Likelihoods Likelihoods/Ode Likelihoods/Particles "
                + "Optimisers Sampling Intervals Checks Results ."
        ),
        ("Kermack/Rt", "Kermack.Forecasting", "Delays Cori"),
        ("Kermack/Rt/Renewal", "Kermack.Forecasting", "Data Infections Prior Observation Posterior ."),
        ("Kermack/Forecasting", "Kermack.Forecasting", "Inputs Regressions Networks Results ."),
        ("Kermack/Hubs", "Kermack.Forecasting", "."),
        ("Kermack/Scoring", "Kermack.Forecasting", "."),
        ("Kermack/Studies", "Kermack.Studies", "Simulations Comparisons . Headlines Analysis Regions Scenarios Guided"),
        (
            "Kermack.Reports",
            "Kermack.Reports",
            "Text Files Tables Tables/Results Figures/Parts Figures/Drawing Figures Csv Json "
                + "Html/Sections Html/Regions Html/Study Html Jobs/Options Jobs/Batches"
        ),
        ("Kermack.Web", "Kermack.Web", "Server Views Views/Simulator ."),
        ("Kermack.Cli", "Kermack.Cli", "Output Options Clusters Commands Completion Calls ."),
    ];

    private static readonly (string Path, string Namespace)[] Folders =
    [
        .. from layer in Layers
        from folder in layer.Folders.Split(' ')
        select (folder == "." ? layer.Layer : $"{layer.Layer}/{folder}", layer.Namespace),
    ];

    private static readonly List<string> Order = [.. Folders.Select(folder => folder.Path)];

    private static readonly Lazy<ILookup<string, (string Name, string Folder)>> Uses = new(() =>
        SourceFile
            .All.AsParallel()
            .SelectMany(UsesOf, (file, used) => (file.Path, used))
            .ToLookup(one => one.Path, one => one.used)
    );

    [Fact]
    public void Exactly_the_folders_that_exist_have_a_place_in_the_order() =>
        Assert.Equal(SourceFile.All.Select(file => file.Folder).Distinct().Order(), Order.Order());

    [Fact]
    public void No_file_uses_a_later_folder() =>
        SourceFile.HasNo(file =>
            from used in Uses.Value[file.Path]
            where Order.IndexOf(used.Folder) > Order.IndexOf(file.Folder)
            select $"{file.Path} uses {used.Name} of {used.Folder}"
        );

    [Fact]
    public void Later_layers_ask_the_result_and_never_the_inside_of_a_fit() =>
        SourceFile.HasNo(file =>
            from used in Uses.Value[file.Path]
            let place = Order.IndexOf(used.Folder)
            where Order.IndexOf(file.Folder) > Order.IndexOf("Kermack/Fitting")
            where
                place >= Order.IndexOf("Kermack/Fitting/Losses") && place <= Order.IndexOf("Kermack/Fitting/Optimisers")
            select $"{file.Path} uses {used.Name} of {used.Folder}"
        );

    // The command and the server publish no types, and add a namespace for each of their folders.
    [Fact]
    public void Each_file_is_in_the_namespace_of_its_layer() =>
        SourceFile.HasNo(file =>
            from declared in file.Nodes<BaseNamespaceDeclarationSyntax>()
            let name = declared.Name.ToString()
            let expected = Array.Find(Folders, folder => folder.Path == file.Folder).Namespace
            where
                name != expected
                && !(
                    expected is "Kermack.Web" or "Kermack.Cli"
                    && name.StartsWith(expected + ".", StringComparison.Ordinal)
                )
            select $"{file.Path} is in {name}, and not {expected}"
        );

    [Fact]
    public void The_library_has_no_console_and_no_html() =>
        SourceFile.HasNo(file =>
            from token in file.Tree.GetRoot().DescendantTokens()
            where file.IsInLibrary && (token.Text == "Console" || Regex.IsMatch(token.Text, "</(div|p|table|html)>"))
            select file.At(token.Parent!)
        );

    private static IEnumerable<(string Name, string Folder)> UsesOf(SourceFile file) =>
        (
            from name in file.Nodes<SimpleNameSyntax>()
            let symbol = name.IsVar ? null : file.Model.GetSymbolInfo(name).Symbol?.OriginalDefinition
            where symbol is not (null or INamespaceSymbol)
            // A partial type belongs to the earliest folder that has a part of it.
            let folder = symbol
                .Locations.Where(place => place.IsInSource)
                .Select(place => SourceFile.FolderOf(place.SourceTree!))
                .MinBy(Order.IndexOf)
            where folder is not null
            select ((symbol as INamedTypeSymbol ?? symbol.ContainingType)?.Name ?? symbol.Name, folder)
        ).Distinct();
}
