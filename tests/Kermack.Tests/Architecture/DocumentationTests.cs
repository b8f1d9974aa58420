using System.Net;
using System.Text.RegularExpressions;
using Kermack.Tests.Support;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Kermack.Tests.Architecture;

/// <summary>What is written about the source agrees with it.</summary>
[Slow]
public partial class DocumentationTests
{
    [Theory]
    [InlineData("docs/architecture.md")]
    [InlineData("CONTRIBUTING.md")]
    public void Each_name_on_a_page_for_contributors_is_in_the_source(string page)
    {
        HashSet<string> known =
        [
            .. SourceFile.All.SelectMany(file => file.Path.Split('/', '.')),
            .. SourceFile
                .All.SelectMany(file => file.Nodes<BaseTypeDeclarationSyntax>())
                .Select(type => type.Identifier.Text),
            .. typeof(DocumentationTests).Assembly.GetTypes().Select(type => type.Name),
        ];
        Assert.Empty(
            Name().Matches(File.ReadAllText(Repository.PathOf(page))).Select(name => name.Groups[1].Value).Except(known)
        );
    }

    [Fact]
    public void The_example_of_each_public_entry_point_compiles()
    {
        string[] examples =
        [
            .. from file in SourceFile.All
            let text = file.Tree.ToString()
            where text.Contains("\npublic ", StringComparison.Ordinal)
            from example in Example().Matches(text)
            select WebUtility.HtmlDecode(example.Groups[1].Value.Replace("///", "", StringComparison.Ordinal)),
        ];
        Assert.NotEmpty(examples);
        SyntaxTree program = CSharpSyntaxTree.ParseText(
            $$"""
            using Kermack; using Kermack.Data; using Kermack.Fitting; using Kermack.Forecasting; using Kermack.Models;
            using Kermack.Reports; using Kermack.Solvers; using Kermack.Studies;
            static class Examples
            {
                static CaseSeries series;
                {{string.Concat(examples.Select((code, i) => $"static void Example{i}() {{ {code} }}\n"))}}
            }
            """
        );
        SemanticModel model = SourceFile.All[0].Model.Compilation.AddSyntaxTrees(program).GetSemanticModel(program);
        Assert.Empty(
            model
                .GetDiagnostics()
                .Where(found => found.Severity == DiagnosticSeverity.Error)
                .Select(found => found.ToString())
        );
    }

    // A type or a folder, with or without a member after it.
    [GeneratedRegex(@"`([A-Z][a-z]\w+)(\.[A-Z]\w+)?`")]
    private static partial Regex Name();

    [GeneratedRegex(@"<example>.*?<code>(.*?)</code>", RegexOptions.Singleline)]
    private static partial Regex Example();
}
