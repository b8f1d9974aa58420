#:property PublishAot=false

// Deletes the assemblies of a published folder that the program can never load: dotnet run Prune.cs -- FOLDER
// The SDK's trimmer saves a little more by cutting inside assemblies. But models are compiled through reflection, which
// it cannot follow, and this way the download runs the very code that the tests ran.
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

Dictionary<string, MetadataReader> assemblies = [];
foreach (string path in Directory.GetFiles(args[0], "*.dll"))
{
    var image = new PEReader([.. File.ReadAllBytes(path)]);
    if (image.HasMetadata)
        assemblies[Path.GetFileNameWithoutExtension(path)] = image.GetMetadataReader();
}

HashSet<string> kept = [];
Keep("Kermack.Cli");

// The runtime loads this one by name, to put line numbers in a stack trace.
Keep("System.Diagnostics.StackTrace");
foreach (string name in assemblies.Keys.Except(kept))
    File.Delete(Path.Join(args[0], name + ".dll"));

void Keep(string name)
{
    // A facade such as netstandard refers to nearly everything, so only the types that are asked of it count.
    if (!assemblies.TryGetValue(name, out MetadataReader? reader) || !kept.Add(name) || IsFacade(reader))
        return;
    foreach (AssemblyReferenceHandle handle in reader.AssemblyReferences)
        Keep(NameOf(reader, handle));
    foreach (TypeReference type in reader.TypeReferences.Select(reader.GetTypeReference))
    {
        if (type.ResolutionScope.Kind == HandleKind.AssemblyReference)
            Follow(NameOf(reader, type.ResolutionScope), reader.GetString(type.Namespace), reader.GetString(type.Name));
    }
}

void Follow(string name, string space, string type)
{
    Keep(name);
    if (!assemblies.TryGetValue(name, out MetadataReader? reader))
        return;
    foreach (ExportedType exported in reader.ExportedTypes.Select(reader.GetExportedType))
    {
        if (
            exported.IsForwarder
            && reader.StringComparer.Equals(exported.Name, type)
            && reader.StringComparer.Equals(exported.Namespace, space)
        )
            Follow(NameOf(reader, exported.Implementation), space, type);
    }
}

static bool IsFacade(MetadataReader reader) => reader.MethodDefinitions.Count == 0;

static string NameOf(MetadataReader reader, EntityHandle assembly) =>
    reader.GetString(reader.GetAssemblyReference((AssemblyReferenceHandle)assembly).Name);
