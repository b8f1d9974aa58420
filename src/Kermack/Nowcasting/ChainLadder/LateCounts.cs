namespace Kermack.Data;

/// <summary>What is expected of the late reports of one series.</summary>
/// <param name="Counts">Each date within the longest delay, in time order.</param>
/// <param name="Delays">For each delay in days, the share of a final count that is now usually known by then.</param>
internal sealed record LateCounts(CaseSeries Series, LateCount[] Counts, DelayShare[] Delays)
{
    /// <summary>The days between dates, with a month as 30.44.</summary>
    public required double StepDays { get; init; }

    /// <summary>False for rates and percentages, which are neither rounded nor given Poisson noise.</summary>
    public required bool IsCounted { get; init; }

    /// <summary>How many series the delays were learned from.</summary>
    public required int SeriesCount { get; init; }

    /// <summary>The day of the nowcast that <see cref="DelayShare.Earlier"/> is from.</summary>
    public required double EarlierDay { get; init; }

    /// <summary>The notes and warnings of the nowcast itself.</summary>
    public ReadLog Log { get; } = new();
}

/// <summary>The share of a final count that is known so many days after its date.</summary>
/// <param name="Earlier">The same share in the oldest nowcast that was replayed; NaN if there was none.</param>
internal sealed record DelayShare(double Days, double Share, double Earlier);
