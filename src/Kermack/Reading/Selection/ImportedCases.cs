namespace Kermack.Data;

/// <summary>Tells cases that were infected elsewhere from those infected on the spot.</summary>
internal static class ImportedCases
{
    // With imports on so many dates, local cases would have been fewer on one of them.
    private const int ConvincingDates = 8;

    /// <summary>Whether a line list's cell marks its case as imported. A blank cell does not.</summary>
    public static bool Marks(ReadOnlySpan<char> cell, string file, int line) =>
        Phrase.Key(cell.ToString()) switch
        {
            "1" or "10" or "y" or "yes" or "t" or "true" or "import" or "imported" => true,
            "0" or "00" or "n" or "no" or "f" or "false" or "local" => false,
            _ when NumberText.IsMissing(cell) => false,
            _ => throw new InputException(
                $"'{file}', line {line}: {ReadLog.Quote(cell.ToString())} does not say whether the case was imported. "
                    + $"In the column of {Option.Imported}, write yes or no, 1 or 0, or imported or local."
            ),
        };

    /// <summary>Says how the two columns are used, and warns if the local cases seem to hold the imported.</summary>
    public static void Check(Reading[] local, string column, IReadOnlyList<Reading> imported, Query query, ReadLog log)
    {
        log.Note(
            "Imported cases are counted apart from the local ones. They infect others, but nobody here infected them."
        );
        if (query.IsLineList || Phrase.Key(column).Contains("local", StringComparison.Ordinal))
            return;
        Dictionary<double, double> counts = local.ToDictionary(reading => reading.Day, reading => reading.Value);
        double[] excess =
        [
            .. imported.Where(one => one.Value > 0).Select(one => counts.GetValueOrDefault(one.Day) - one.Value),
        ];
        if (excess.Length >= ConvincingDates && excess.Min() == 0)
        {
            log.Warn(
                WarningCodes.ImportsIncluded,
                $"'{column}' is never less than '{query.Imported!.Name}' and at times equals it, so it may hold the "
                    + $"imported cases too. They would then count twice, and Rt be too high. Give {Option.Column} the "
                    + $"local cases alone."
            );
        }
    }
}
