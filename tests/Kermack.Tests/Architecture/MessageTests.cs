using System.Text.RegularExpressions;
using Kermack.Tests.Support;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Kermack.Tests.Architecture;

/// <summary>Options stay data from where a message is written to where it is shown.</summary>
[Slow]
public partial class MessageTests
{
    [Fact]
    public void The_library_and_its_reports_never_spell_an_option_or_a_command() =>
        SourceFile.HasNo(file =>
            from text in file.Nodes<SyntaxNode>()
            where text is LiteralExpressionSyntax or InterpolatedStringTextSyntax
            where file.IsInLibrary || file.Path.Split('/') is ["Kermack.Reports", not "Jobs", ..]
            where Flag().IsMatch(text.ToString()) && !file.Path.EndsWith("/OptionSyntax.cs", StringComparison.Ordinal)
            select file.At(text)
        );

    // In a plain string, an option would print as the name of its enum member, and a message would lose its remedies.
    [Fact]
    public void No_message_or_option_becomes_a_plain_string_by_accident() =>
        SourceFile.HasNo(file =>
            Enumerable
                .Concat<SyntaxNode>(
                    file.Nodes<InterpolationSyntax>()
                        .Where(hole => IsWords(file, hole.Expression) && !MakesMessage(file, hole.Parent!)),
                    file.Nodes<BinaryExpressionSyntax>()
                        .Where(sum =>
                            sum.IsKind(SyntaxKind.AddExpression)
                            && (IsWords(file, sum.Left) || IsWords(file, sum.Right))
                            && file.Model.GetTypeInfo(sum).Type?.SpecialType == SpecialType.System_String
                        )
                )
                .Select(file.At)
        );

    [Fact]
    public void The_library_passes_on_an_error_or_a_warning_with_its_remedies() =>
        SourceFile.HasNo(file =>
            from name in file.Nodes<IdentifierNameSyntax>()
            where file.IsInLibrary && name.Identifier.Text == nameof(Warning.Message)
            where
                file.Model.GetSymbolInfo(name).Symbol
                    is IPropertySymbol { ContainingType.Name: nameof(Warning) or nameof(InputException) }
            select file.At(name.Parent!)
        );

    [Fact]
    public void No_result_depends_on_comparing_the_code_of_a_warning() =>
        SourceFile.HasNo(file => ComparedCode().Matches(file.Tree.ToString()).Select(match => $"{file.Path}: {match}"));

    private static bool IsWords(SourceFile file, ExpressionSyntax expression)
    {
        ITypeSymbol? type = file.Model.GetTypeInfo(expression).Type;
        return (type is INamedTypeSymbol { Name: "Nullable" } optional ? optional.TypeArguments[0] : type)
            is {
                Name: nameof(Message)
                    or nameof(Mention)
                    or nameof(Option)
                    or nameof(CommandMention)
                    or nameof(LineMention),
                ContainingNamespace.Name: "Kermack",
            };
    }

    // A sum of interpolated strings is converted as a whole.
    private static bool MakesMessage(SourceFile file, SyntaxNode text) =>
        (
            file.Model.GetTypeInfo(text).ConvertedType?.Name == nameof(Message)
            && file.Model.GetConversion(text).IsInterpolatedStringHandler
        )
        || (text.Parent is BinaryExpressionSyntax or ParenthesizedExpressionSyntax && MakesMessage(file, text.Parent));

    [GeneratedRegex(@"(?<![\w-])(?<!style=\\?"")--[a-z]|'kermack ")]
    private static partial Regex Flag();

    [GeneratedRegex(@"\.Code\s+(==|!=|is\s)|\bCode:|WarningCodes\.\w+(?![\w,])")]
    private static partial Regex ComparedCode();
}
