using Microsoft.Win32.SafeHandles;

namespace Kermack.Data;

/// <summary>The bytes of a file, unpacked, which can be read from the start as often as needed.</summary>
internal sealed class ByteSource
{
    private const int MostInMemory = 32 << 20;

    private readonly Func<Stream> open;

    private ByteSource(string name, Func<Stream> open) => (Name, this.open) = (name, open);

    public string Name { get; }

    public static ByteSource FromBytes(byte[] bytes, string name) =>
        new ByteSource(name, () => new MemoryStream(bytes, writable: false)).Unpacked();

    public static ByteSource FromPath(string path)
    {
        using (FileStream file = OpenFile(path))
        {
            if (!file.CanSeek)
                return FromStream(file, path);
            if (file.Length > Limits.Bytes)
                throw Limits.TooLarge(path, Limits.Bytes);
        }
        return new ByteSource(path, () => OpenFile(path)).Unpacked();
    }

    /// <summary>
    /// Copies a stream, since reading makes several passes: to memory, or to a temporary file if it is large.
    /// </summary>
    public static ByteSource FromStream(Stream stream, string name)
    {
        using var limited = new GuardedStream(name, stream.Read);
        var start = new MemoryStream();
        var buffer = new byte[1 << 16];
        for (int read; (read = limited.Read(buffer)) > 0; )
        {
            start.Write(buffer, 0, read);
            if (start.Length > MostInMemory)
                return Spool(start, limited, name).Unpacked();
        }
        return FromBytes(start.ToArray(), name);
    }

    public Stream Open() => open();

    /// <summary>The first bytes, or all of them if there are fewer.</summary>
    public byte[] Start(int count)
    {
        using Stream stream = Open();
        var bytes = new byte[count];
        return bytes.AsSpan(0, stream.ReadAtLeast(bytes, count, throwOnEndOfStream: false)).ToArray();
    }

    /// <summary>The whole content, for the formats that cannot be streamed.</summary>
    public MemoryStream Load()
    {
        using Stream stream = Open();
        if (stream.CanSeek && stream.Length > Limits.DocumentBytes)
            throw Limits.TooLarge(Name, Limits.DocumentBytes);
        using var limited = new GuardedStream(Name, stream.Read) { Limit = Limits.DocumentBytes };
        var content = new MemoryStream();
        limited.CopyTo(content);
        content.Position = 0;
        return content;
    }

    private ByteSource Unpacked() =>
        Start(4) switch
        {
            [0x1F, 0x8B, ..] => new ByteSource(Name, () => Archives.OpenGzip(this)),
            [(byte)'P', (byte)'K', 3, 4] when !Archives.IsWorkbook(this) => new(Name, () => Archives.OpenZip(this)),
            _ => this,
        };

    // Copies a large stream to a temporary file. The file is unlinked at once, so the system removes it however the
    // process ends.
    private static ByteSource Spool(MemoryStream start, Stream rest, string name)
    {
        try
        {
            string path = Path.GetTempFileName();
            SafeFileHandle file = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete);
            File.Delete(path);
            RandomAccess.Write(file, start.GetBuffer().AsSpan(0, (int)start.Length), 0);
            var buffer = new byte[1 << 16];
            long length = start.Length;
            for (int read; (read = rest.Read(buffer)) > 0; length += read)
                RandomAccess.Write(file, buffer.AsSpan(0, read), length);
            return new ByteSource(name, () => GuardedStream.Over(file, name));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"Cannot keep a copy of '{name}': {error.Message} Give it as a file.", error);
        }
    }

    private static FileStream OpenFile(string path)
    {
        try
        {
            // A spreadsheet program may have the file open for writing.
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause =
                error is FileNotFoundException or DirectoryNotFoundException or ArgumentException
                    ? "there is no such file. Check the name and the folder."
                : Directory.Exists(path) ? "it is a folder. Name a file in it."
                : error.Message;
            throw new InputException($"Cannot read '{path}': {cause}", error);
        }
    }
}
