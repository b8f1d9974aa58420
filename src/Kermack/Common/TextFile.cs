namespace Kermack;

/// <summary>Reads the small text files that users write by hand.</summary>
internal static class TextFile
{
    /// <param name="what">What the file should hold, for the message.</param>
    /// <returns>
    /// The text. If the file is too long, it is cut at one character more than <paramref name="most"/>, so that the
    /// caller can tell.
    /// </returns>
    public static string Read(string path, string what, int most)
    {
        try
        {
            // Windows refuses a file that an editor holds open, unless writers are allowed.
            using var reader = new StreamReader(
                new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite)
            );
            var text = new char[most + 1];
            return new string(text, 0, reader.ReadBlock(text));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause =
                Directory.Exists(path) ? "it is a folder."
                : !File.Exists(path) ? "there is no such file."
                : error.Message;
            throw new InputException($"Cannot read the {what} '{path}': {cause} Check the path.", error);
        }
    }
}
