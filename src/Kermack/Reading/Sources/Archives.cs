using System.Buffers.Binary;
using System.IO.Compression;

namespace Kermack.Data;

/// <summary>Unpacks gzip files, and zip files that hold one table.</summary>
internal static class Archives
{
    public static Stream OpenGzip(ByteSource source)
    {
        Stream packed = source.Open();
        var unpacked = new GZipStream(packed, CompressionMode.Decompress);
        return new GuardedStream(source.Name, unpacked.Read, unpacked) { IsComplete = size => EndsWell(source, size) };
    }

    /// <summary>Whether a zip file is a workbook. One that would unpack to more than the limit is refused.</summary>
    public static bool IsWorkbook(ByteSource source)
    {
        using ZipArchive zip = Open(source);
        if (!IsOpenDocument(zip) && !zip.Entries.Any(IsExcelPart))
            return false;
        return zip.Entries.Sum(entry => (double)entry.Length) <= Limits.UnpackedWorkbookBytes
            ? true
            : throw Limits.TooLarge(source.Name, Limits.UnpackedWorkbookBytes);
    }

    public static bool IsOpenDocument(ByteSource source)
    {
        using ZipArchive zip = Open(source);
        return IsOpenDocument(zip);
    }

    public static Stream OpenZip(ByteSource source)
    {
        ZipArchive zip = Open(source);
        try
        {
            ZipArchiveEntry[] files = [.. zip.Entries.Where(entry => entry.Name is [not '.', ..])];
            if (files is not [var only])
            {
                string names = Spelling.List([.. files.Select(file => file.Name)], 8);
                throw new InputException($"'{source.Name}' holds {files.Length} files ({names}). Unpack one to read.");
            }
            Stream content =
                only.Length <= Limits.Bytes ? only.Open() : throw Limits.TooLarge(source.Name, Limits.Bytes);
            return new GuardedStream(source.Name, content.Read, content, zip) { IsComplete = n => n == only.Length };
        }
        catch (Exception error)
        {
            zip.Dispose();
            if (error is InvalidDataException or IOException or NotSupportedException)
                throw GuardedStream.Damaged(source.Name, error);
            throw;
        }
    }

    private static bool IsOpenDocument(ZipArchive zip) => zip.GetEntry("mimetype") is not null;

    private static bool IsExcelPart(ZipArchiveEntry entry) =>
        entry.FullName.StartsWith("xl", StringComparison.OrdinalIgnoreCase)
        && entry.FullName.Contains("workbook.", StringComparison.OrdinalIgnoreCase);

    private static ZipArchive Open(ByteSource source)
    {
        Stream stream = source.Open();
        try
        {
            var zip = new ZipArchive(stream.CanSeek ? stream : source.Load());
            // The directory is read on first use, so a damaged one must be found here.
            _ = zip.Entries;
            return zip;
        }
        catch (Exception error) when (error is InvalidDataException or IOException or ArgumentException)
        {
            stream.Dispose();
            throw GuardedStream.Damaged(source.Name, error);
        }
    }

    // GZipStream takes a file that was cut short for a whole one. A whole one ends with the unpacked size of its last
    // member (RFC 1952), which is the size of the content unless several members were joined.
    private static bool EndsWell(ByteSource source, long size)
    {
        using Stream packed = source.Open();
        var buffer = new byte[1 << 16];
        int kept = 0,
            members = 0;
        for (int read; (read = packed.Read(buffer, kept, buffer.Length - kept)) > 0; )
        {
            int filled = kept + read;
            members += buffer.AsSpan(Math.Max(0, kept - 2)..filled).Count((ReadOnlySpan<byte>)[0x1F, 0x8B, 8]);
            kept = Math.Min(4, filled);
            buffer.AsSpan((filled - kept)..filled).CopyTo(buffer);
        }
        uint last = BinaryPrimitives.ReadUInt32LittleEndian(buffer);
        return kept == 4 && (last == (uint)size || (members > 1 && last < size));
    }
}
