using Kermack.Tests.Support;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Kermack.Tests.Architecture;

/// <summary>A file under <c>src</c> as the compiler sees it, so that a rule can ask what each name refers to.</summary>
internal sealed record SourceFile(SyntaxTree Tree, SemanticModel Model)
{
    private const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    public static SourceFile[] All { get; } = Compile();

    /// <summary>The path under <c>src</c>, with forward slashes.</summary>
    public string Path => Tree.FilePath;

    public string Folder => FolderOf(Tree);

    public bool IsInLibrary => Path.StartsWith("Kermack/", StringComparison.Ordinal);

    public static string FolderOf(SyntaxTree tree) => tree.FilePath[..tree.FilePath.LastIndexOf('/')];

    /// <summary>Fails with every fault that a rule finds in any file.</summary>
    public static void HasNo(Func<SourceFile, IEnumerable<string>> faults)
    {
        string[] found = [.. All.AsParallel().SelectMany(faults).Distinct().Order()];
        Assert.True(found.Length == 0, string.Join('\n', found));
    }

    public IEnumerable<T> Nodes<T>() => Tree.GetRoot().DescendantNodes().OfType<T>();

    public string At(SyntaxNode node) =>
        $"{Path}:{node.GetLocation().GetLineSpan().StartLinePosition.Line + 1}: {node}";

    private static SourceFile[] Compile()
    {
        string root = Repository.PathOf("src");
        SyntaxTree[] trees =
        [
            .. from path in Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories)
            let name = System.IO.Path.GetRelativePath(root, path).Replace('\\', '/')
            where name.Split('/')[1] is not ("bin" or "obj")
            select CSharpSyntaxTree.ParseText(File.ReadAllText(path), path: name),
        ];
        IEnumerable<MetadataReference> libraries = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(System.IO.Path.PathSeparator)
            .Where(path => !System.IO.Path.GetFileName(path).StartsWith("Kermack", StringComparison.Ordinal))
            .Select(path => MetadataReference.CreateFromFile(path));
        var all = CSharpCompilation.Create(
            "All",
            [.. trees, CSharpSyntaxTree.ParseText(ImplicitUsings)],
            libraries,
            new(OutputKind.ConsoleApplication, allowUnsafe: true)
        );
        return Array.ConvertAll(trees, tree => new SourceFile(tree, all.GetSemanticModel(tree)));
    }
}
