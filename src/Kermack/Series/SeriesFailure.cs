namespace Kermack.Data;

/// <summary>One of several series that could not be read or analysed. It stops none of the others.</summary>
/// <param name="Text">The cause, the place and the remedy.</param>
internal sealed record SeriesFailure(string Name, Message Text)
{
    public string Reason => Text.ToString();

    /// <summary>The warning without the series' name, which is added where the warnings of all are gathered.</summary>
    public Warning Warning => new(WarningCodes.SeriesFailed, Text);

    /// <summary>One warning that names the series, for a job that keeps their reasons in a file.</summary>
    public static Warning Summary(IReadOnlyList<SeriesFailure> failures, int total, string file) =>
        new(
            WarningCodes.SeriesFailed,
            $"{failures.Count} of {total} series could not be analysed: "
                + $"{Spelling.List([.. failures.Select(failure => failure.Name)], 5)}. {file} gives each reason."
        );
}
