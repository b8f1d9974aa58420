namespace Kermack.Data;

/// <summary>A recent count, or a sum of some, and what it is expected to come to.</summary>
/// <param name="Day">The day by which the file names the count, as in <see cref="NewCount.Day"/>.</param>
/// <param name="Variance">The variance of the final count about the expected one.</param>
internal sealed record LateCount(double Day, double SoFar, double Expected, double Variance)
{
    /// <summary>Whether enough may be taken back that the final count can be below the count so far.</summary>
    public bool MayFall { get; init; }

    /// <summary>
    /// The part of <see cref="LogError"/> that the counts of the last week share: moving each by it moves their sum by
    /// its own standard error. The rest is chance, which averages out.
    /// </summary>
    public double SharedLogError => SharedPart * LogError;

    public double SharedPart { get; init; } = 1;

    /// <summary>The standard error of the logarithm of the final count. It is 0 for a count that is final.</summary>
    public double LogError =>
        Variance > 0 && Expected > 0 ? Math.Sqrt(Math.Log(1 + Variance / (Expected * Expected))) : 0;
}

/// <summary>What is expected of the late reports of one series.</summary>
/// <param name="Counts">Each date within the longest delay, in time order.</param>
/// <param name="Delays">For each delay in days, the share of a final count that is now usually known by then.</param>
internal sealed record LateCounts(CaseSeries Series, LateCount[] Counts, DelayShare[] Delays)
{
    public required double StepDays { get; init; }

    public required bool IsCounted { get; init; }

    /// <summary>How many series the delays were learned from.</summary>
    public required int SeriesCount { get; init; }

    /// <summary>The day of the nowcast that <see cref="DelayShare.Earlier"/> is from.</summary>
    public required double EarlierDay { get; init; }

    public List<string> Notes { get; } = [];

    public List<Warning> Warnings { get; } = [];
}

/// <param name="Earlier">The same share in the oldest nowcast that was replayed; NaN if there was none.</param>
internal sealed record DelayShare(double Days, double Share, double Earlier);
