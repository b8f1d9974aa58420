using Kermack.Data;

namespace Kermack.Reports;

/// <summary>The options that give a forecast longer, related series to learn from.</summary>
internal static class HistorySpecs
{
    public static readonly OptionSpec File = new(
        "--history",
        ValueKind.InputPath,
        "FILE",
        "Longer series with the same seasons, such as a related illness, for the ensemble to learn from. Repeatable."
    )
    {
        IsRepeatable = true,
    };

    public static readonly OptionSpec Column = new(
        "--history-column",
        ValueKind.Text,
        "COL",
        "The column to read from --history, if it is not the one that would be found."
    );

    public static readonly OptionSpec By = new(
        "--history-by",
        ValueKind.Text,
        "COL",
        "The column that tells the places in --history apart."
    );

    public static OptionSpec[] All => [File, Column, By];

    public static CaseSeries[] Read(GivenOptions given)
    {
        if (given[File] is not { } files)
        {
            return given.Has(Column) || given.Has(By)
                ? throw new InputException(
                    $"{Option.HistoryColumn} and {Option.HistoryBy} go with {Option.History}. Give its file."
                )
                : [];
        }
        if (!given.MayOpenFiles)
            throw new InputException($"{Option.History} names a file, which only the command line can open.");
        var reading = new ReadOptions { Column = given[Column]?.Text, By = given[By]?.Text };
        return [.. files.Texts.SelectMany(path => Read(path, reading))];
    }

    private static CaseSeries[] Read(string path, ReadOptions reading)
    {
        CaseFile file = CaseFile.Open(path);
        try
        {
            return reading.By is null ? [file.Read(reading)] : EachSeries.Readable(file.ReadEach(reading)).Values;
        }
        catch (InputException error)
        {
            // The reader's advice names the options of the main file.
            throw new InputException(
                $"{Option.History}: {error.Text.WithoutRemedies()} Of those options, this file takes only "
                    + $"{Option.HistoryColumn} and {Option.HistoryBy}.",
                error
            );
        }
    }
}
