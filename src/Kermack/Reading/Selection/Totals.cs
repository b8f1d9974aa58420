namespace Kermack.Data;

/// <summary>Finds the row that totals its neighbours, so that no case is counted twice.</summary>
internal static class Totals
{
    /// <param name="label">The position of the label in which the series differ.</param>
    /// <param name="sum">
    /// Adds series up. It is null for rates and shares, whose total is known only by its name.
    /// </param>
    /// <returns>The series that is the total, or null if none is.</returns>
    public static RawSeries? Find(
        List<RawSeries> series,
        int label,
        string column,
        Func<List<RawSeries>, RawSeries>? sum,
        ReadLog log
    )
    {
        RawSeries largest = RawSeries.Largest(series);
        RawSeries? named = series.Where(raw => new Phrase(raw.Labels[label]).IsTotal).MaxBy(raw => raw.Size);
        if (named is not null && (sum is null || named.Size >= 0.5 * largest.Size))
        {
            log.Note(
                $"The rows with {column} = {named.Labels[label]} are a total, so the others are not added to them."
            );
            return named;
        }
        if (sum is null)
            return null;

        string name = largest.Labels[label];
        RawSeries rest = sum(series.FindAll(raw => !ReferenceEquals(raw, largest)));
        if (Mismatch(largest, rest) is not { } mismatch)
            return null;
        // A blank name, or the name of the enclosing place, hints at a total. So does a match with many parts, which
        // seldom add up by chance.
        bool hinted =
            NumberText.IsMissing(name)
            || name == "0"
            || largest.Labels.Count(other => other.Equals(name, StringComparison.OrdinalIgnoreCase)) > 1;
        // The mismatch allowed, as a share of the total. Of just two rows, either could be the other's total, so no
        // match counts without a hint.
        double tolerance =
            hinted ? 0.15
            : series.Count > 4 ? 0.05
            : series.Count > 2 ? 0.01
            : -1;
        string rows = $"The rows with {column} = {ReadLog.Quote(name)}";
        if (mismatch <= tolerance)
        {
            string finding = $"{rows} match the sum of the others, so they are read as the total.";
            if (hinted)
                log.Note(finding);
            else
                log.Warn(
                    WarningCodes.TotalRow,
                    $"{finding} If they are one more part, the counts are halved; rename or remove a row."
                );
            return largest;
        }
        if (mismatch <= (hinted ? 0.6 : 3 * tolerance) && largest.Size >= rest.Size)
        {
            log.Warn(
                WarningCodes.TotalRow,
                $"{rows} are near the sum of the others, and were added to them. If they are the total, cases are "
                    + $"counted twice; read them alone with {Option.Where.Set($"{column}={name}")}."
            );
        }
        return null;
    }

    /// <summary>Two age bands that share an age, such as 60+ and 60-64; null if there are none.</summary>
    public static string? Overlap(List<string> bands)
    {
        int[][] ranges = [.. bands.Select(Range)];
        for (int i = 0; i < ranges.Length && ranges.Length < 1000; i++)
        {
            for (int j = 0; j < i; j++)
            {
                // Bands are often written to share an end, as in 0-10 and 10-20.
                if (ranges[i] is [var a, var b] && ranges[j] is [var c, var d] && Math.Max(a, c) < Math.Min(b, d))
                    return $"{ReadLog.Quote(bands[j])} and {ReadLog.Quote(bands[i])}";
            }
        }
        return null;
    }

    // Returns the sum of the daily differences as a share of the candidate's total, or null if too few days can be
    // compared.
    private static double? Mismatch(RawSeries candidate, RawSeries rest)
    {
        Reading[] ones = candidate.Readings(),
            others = rest.Readings();
        double difference = 0,
            size = 0;
        int days = 0,
            at = 0;
        foreach (Reading one in ones)
        {
            while (at < others.Length && others[at].Day < one.Day)
                at++;
            if (at == others.Length || others[at].Day != one.Day)
                continue;
            (difference, size) = (difference + Math.Abs(one.Value - others[at].Value), size + Math.Abs(one.Value));
            days += one.Value == 0 ? 0 : 1;
        }
        return days >= 3 || (days > 0 && difference == 0) ? difference / size : null;
    }

    private static int[] Range(string band)
    {
        if (band.Contains("mo", StringComparison.OrdinalIgnoreCase) && !band.Contains("more", StringComparison.Ordinal))
            return [];
        string digits = string.Concat(band.Select(letter => char.IsAsciiDigit(letter) ? letter : ' '));
        int[] ages =
        [
            .. digits
                .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(number => NumberText.IsWhole(number, out int age) ? age : 0),
        ];
        return ages is [var one] && band.AsSpan().ContainsAny("+>≥") ? [one, 200]
            : ages is [var top] && band.Contains('<') ? [0, top - 1]
            : ages;
    }
}
