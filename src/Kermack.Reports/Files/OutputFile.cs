using System.Text;

namespace Kermack.Reports;

/// <summary>
/// Writes to where a path leads. A regular file is replaced whole or not at all, so that a failure never costs the user
/// the earlier version. A pipe or a device is written into.
/// </summary>
internal static class OutputFile
{
    // A draft's name adds 37 bytes to this many characters, and a name may have 255 bytes.
    private const int DraftStem = 60;

    public static void Write(string path, string text) => Write(path, writer => writer.Write(text));

    /// <exception cref="InputException">The path cannot be written, or the disk is full.</exception>
    public static void Write(string path, Action<TextWriter> write) => WriteBytes(path, stream => Fill(stream, write));

    public static void Write(string path, byte[] bytes) => WriteBytes(path, stream => stream.Write(bytes));

    private static void WriteBytes(string path, Action<Stream> write) => Guard(path, () =>
        {
            string end = Destination(path);
            if (!IsStream(path))
            {
                Replace(end, write);
                return;
            }
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, 0);
            // A file that the shell opened for us may hold earlier output.
            if (stream.CanSeek && Links.IsDescriptor(end))
                stream.Seek(0, SeekOrigin.End);
            write(stream);
        });

    /// <summary>Refuses a path that plainly cannot be written, and touches nothing.</summary>
    public static void Check(string path) => Guard(path, () => Destination(path));

    /// <summary>
    /// Whether the path leads to a pipe, a device or an open descriptor, whose name says nothing of a format.
    /// </summary>
    public static bool IsStream(string path) =>
        FileStatus.Of(path) is { } status
        && (status.Kind is FileKind.Pipe or FileKind.Device || Links.IsDescriptor(Links.Follow(path) ?? ""));

    private static string Destination(string path)
    {
        if (string.IsNullOrWhiteSpace(path) || path.Contains('\0'))
            throw Refusal(path, "that is not a file's name. Give one, such as result.csv.");
        // After a colon Windows would write to a hidden stream of another file.
        if (OperatingSystem.IsWindows() && Path.GetFileName(path).IndexOfAny(Path.GetInvalidFileNameChars()) >= 0)
            throw Refusal(path, "Windows does not allow any of : * ? \" < > | in a file's name. Choose another.");
        string end = Links.Follow(path) ?? throw Refusal(path, "its links go round in a circle. Mend or remove them.");
        if (Directory.Exists(end) || Path.EndsInDirectorySeparator(path))
            throw Refusal(path, "it is a folder. Name a file in it.");
        if (IsStream(path))
            return end;
        if (!Directory.Exists(Path.GetDirectoryName(end)))
            throw Refusal(path, "its folder does not exist. Make the folder, or choose another place.");
        // Renaming would get round the protection of a read-only file.
        if (new FileInfo(end) is { Exists: true, IsReadOnly: true })
            throw Refusal(path, "it is read-only. Allow writing to it, or choose another name.");
        if (OperatingSystem.IsWindows() && IsHeldOpen(end))
            throw Refusal(path, "another program has it open. Close it there, or choose another name.");
        return end;
    }

    private static void Replace(string path, Action<Stream> write)
    {
        string stem = string.Concat(Path.GetFileName(path).Where(c => !char.IsSurrogate(c)).Take(DraftStem));
        string draft = Path.Join(Path.GetDirectoryName(path), $"{stem}.{Guid.NewGuid():N}.tmp");
        // The earlier file is looked at only now, as another shard of a batch may move it at any time.
        var file = new FileInfo(path);
        FileStatus? earlier = file.Exists ? FileStatus.Of(path) : null;
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.Write,
            BufferSize = 0,
        };
        // Nobody else may open the draft of a file that could be private.
        if (earlier is not null && !OperatingSystem.IsWindows())
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        try
        {
            using (var stream = new FileStream(draft, options))
            {
                write(stream);
                stream.Flush(flushToDisk: true);
            }
            if (earlier is not null && !OperatingSystem.IsWindows())
                KeepAccess(earlier, file.UnixFileMode, draft);
            if (earlier is not null && OperatingSystem.IsWindows())
                ReplaceOnWindows(draft, path);
            else
                File.Move(draft, path, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new IOException(error.Message.Replace(draft, path, StringComparison.Ordinal), error);
        }
        finally
        {
            if (File.Exists(draft))
                File.Delete(draft);
        }
    }

    // On Windows, only Replace keeps a file's access list.
    private static void ReplaceOnWindows(string draft, string path)
    {
        try
        {
            File.Replace(draft, path, null, ignoreMetadataErrors: true);
        }
        catch (IOException) when (!File.Exists(path))
        {
            // Replace can fail after it has removed the earlier file, and then the draft is the only copy.
            File.Move(draft, path);
        }
    }

    // Windows lets nobody replace a file that a spreadsheet has open. It is better to learn that before the work.
    private static bool IsHeldOpen(string path)
    {
        const int sharingViolation = unchecked((int)0x80070020);
        try
        {
            File.OpenHandle(path, access: FileAccess.Write, share: FileShare.ReadWrite | FileShare.Delete).Dispose();
            return false;
        }
        catch (IOException error)
        {
            return error.HResult == sharingViolation;
        }
    }

    [System.Runtime.Versioning.UnsupportedOSPlatform("windows")]
    private static void KeepAccess(FileStatus earlier, UnixFileMode mode, string draft)
    {
        earlier.PassOwnerTo(draft);
        // A disk without permissions shows the same mode for every file, and may refuse to set it.
        if (mode != File.GetUnixFileMode(draft))
            File.SetUnixFileMode(draft, mode);
    }

    private static void Fill(Stream stream, Action<TextWriter> write)
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 14, leaveOpen: true)
        {
            NewLine = "\n",
        };
        write(writer);
    }

    private static void Guard(string path, Action work)
    {
        try
        {
            work();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                $"Cannot write '{path}': {error.Message.TrimEnd('.')}. Choose another place, or make room.",
                error
            );
        }
    }

    private static InputException Refusal(string path, string why) => new($"Cannot write '{path}': {why}");
}
