namespace Kermack.Reports;

/// <summary>What the author of a guided study adds to it. All of it is plain text.</summary>
public sealed record StudyNotes
{
    /// <summary>The heading of the page.</summary>
    public string Title { get; init; } = "An SIR study";

    /// <summary>The name under the heading; empty for none.</summary>
    public string Author { get; init; } = "";

    /// <summary>The text that ends each step. A blank line starts a new paragraph.</summary>
    public IReadOnlyDictionary<StudyStep, string> Steps { get; init; } = new Dictionary<StudyStep, string>();

    /// <summary>The name of the file of data, for the heading.</summary>
    public string? Source { get; init; }

    /// <summary>The command line that makes the study again, to show at its end.</summary>
    public string? Command { get; init; }
}
