namespace Kermack.Data;

/// <summary>The notes and warnings that reading makes on its way, each said once.</summary>
/// <param name="earlier">A log to continue. It stays as it is, so that the series of one file can share it.</param>
internal class ReadLog(ReadLog? earlier = null)
{
    public List<Message> Notes { get; } = [.. earlier?.Notes ?? []];

    public List<Warning> Warnings { get; } = [.. earlier?.Warnings ?? []];

    /// <summary>The values hardly ever fall, like a running total, but are not read as one.</summary>
    public bool LooksCumulative { get; set; } = earlier?.LooksCumulative ?? false;

    public void Note(Message sentence)
    {
        if (!Notes.Exists(note => AreSame(note, sentence)))
            Notes.Add(sentence);
    }

    public void Warn(string code, Message message)
    {
        if (!Warnings.Exists(warning => AreSame(warning.Text, message)))
            Warnings.Add(new Warning(code, message));
    }

    /// <summary>Says that an option which was given changes nothing, and why.</summary>
    public void Unused(Option option, Message reason, string? value = null) =>
        Warn(
            WarningCodes.OptionUnused,
            $"{option.LeaveOut(value)} has no effect: {reason}. Check the result, and leave it out."
        );

    /// <summary>A cell in quotes, cut short and without control characters, so that it is safe to print.</summary>
    public static string Quote(string cell)
    {
        char[] letters = (cell.Length > 60 ? cell[..57] + "..." : cell).ToCharArray();
        for (int i = 0; i < letters.Length; i++)
            letters[i] = char.IsControl(letters[i]) ? ' ' : letters[i];
        return $"'{new string(letters)}'";
    }

    /// <summary>A label as it stands in a list.</summary>
    public static string Label(string cell) =>
        cell == "" ? "(blank)"
        : cell.Contains(',') ? Quote(cell)
        : Quote(cell)[1..^1];

    public static string Labels(List<string> cells, int most) => Spelling.List(cells.ConvertAll(Label), most);

    // A note may be made once for each row, so the two are compared without being spelled out.
    private static bool AreSame(Message one, Message other) => one.Parts.SequenceEqual(other.Parts);
}
