using System.Collections.Concurrent;
using Kermack.Data;

namespace Kermack.Web.Server;

/// <summary>
/// One page's file, with the last series and model made from it, so that a slider does not redo them.
/// </summary>
/// <param name="name">The name is only shown, and is never opened as a path.</param>
internal sealed class Upload(string name, byte[] bytes)
{
    private readonly ConcurrentDictionary<Type, (string Key, object Value)> latest = [];

    public string Name { get; } = name is { Length: > 0 and < 256 } ? name : "cases.csv";

    public int Size => bytes.Length;

    public CaseFile File => Remember("", () =>
        {
            // A small archive can unpack to gigabytes, and reading cannot be cancelled.
            using Stream unpacked = ByteSource.FromBytes(bytes, Name).Open();
            using var limited = new GuardedStream(Name, unpacked.Read) { Limit = Safety.MostUnpackedBytes };
            limited.CopyTo(Stream.Null);
            return CaseFile.FromBytes(bytes, Name);
        });

    /// <summary>Makes a value, unless the last one of its type was made for the same key.</summary>
    public T Remember<T>(string key, Func<T> make)
        where T : class
    {
        if (!latest.TryGetValue(typeof(T), out var kept) || kept.Key != key)
            latest[typeof(T)] = kept = (key, make());
        return (T)kept.Value;
    }
}
