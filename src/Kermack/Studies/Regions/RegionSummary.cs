using Kermack.Data;
using Kermack.Forecasting;

namespace Kermack.Studies;

/// <summary>A count over the days up to a day. A level, such as the number ill, covers no days.</summary>
public sealed record PeriodCount(double Day, double Days, Estimate Count)
{
    /// <summary>How many of the days the count is of, if some have none.</summary>
    internal double? KnownDays { get; init; }

    /// <summary>The fault that the count probably holds.</summary>
    internal Doubted? Fault { get; init; }
}

/// <summary>One region's row of an overview. A value is null where the data cannot give it.</summary>
public sealed record RegionSummary
{
    internal RegionSummary(string name) => Name = name;

    /// <summary>The name of the region's series, which no other region has.</summary>
    public string Name { get; }

    /// <summary>Why the region could not be read or analysed; null if it was.</summary>
    public string? Failure
    {
        get => FailureText?.ToString();
        internal init => FailureText = value is null ? null : (Message)value;
    }

    /// <summary>Turns the day numbers of this row into dates and back.</summary>
    public TimeAxis Axis { get; internal init; } = TimeAxis.Dated;

    /// <summary>What is counted, in the plural, such as "admissions".</summary>
    public string Counted { get; internal init; } = "";

    /// <summary>The people in the region, if the data give their number.</summary>
    public double? Population { get; internal init; }

    /// <summary>
    /// The last week or report as read, or the mean of a rate or a share. With
    /// late reports allowed for, it is what is expected once all is in.
    /// </summary>
    public PeriodCount? Latest { get; internal init; }

    /// <summary>How much of <see cref="Latest"/> has been reported, if that is a nowcast.</summary>
    public double? ReportedSoFar { get; internal init; }

    /// <summary>
    /// The latest count for each 100,000 people, scaled to its whole period if some days have no count. It is null for
    /// values that are already a rate or a share.
    /// </summary>
    public double? Rate =>
        IsCount ? 1e5 * Latest?.Count.Value * (Latest?.Days / Latest?.KnownDays ?? 1) / Population : null;

    /// <inheritdoc cref="Headline.Phase"/>
    public OutbreakPhase Phase { get; internal init; }

    /// <inheritdoc cref="Headline.Direction"/>
    public Direction Direction { get; internal init; }

    /// <inheritdoc cref="Headline.WeeklyChange"/>
    public Estimate? WeeklyChange { get; internal init; }

    /// <summary>The effective reproduction number on <see cref="RtDay"/>.</summary>
    public Estimate? Rt { get; internal init; }

    /// <inheritdoc cref="Headline.Day"/>
    public double? RtDay { get; internal init; }

    /// <summary>The probability of the intervals of Rt and the weekly change. A forecast's is always 0.95.</summary>
    public double Level { get; internal init; } = 0.95;

    /// <summary>Whether Rt rests on a generation time that neither the user nor the data gave.</summary>
    public bool AssumesGenerationTime { get; internal init; }

    /// <summary>The last few months' counts, by the week if the data come more often.</summary>
    public IReadOnlyList<PeriodCount> Recent { get; internal init; } = [];

    /// <summary>The forecast in the same periods, as medians with 95% intervals.</summary>
    public IReadOnlyList<PeriodCount> Ahead { get; internal init; } = [];

    /// <summary>The last period of the forecast.</summary>
    public PeriodCount? Forecast => Ahead is [.., var last] ? last : null;

    /// <summary>The chance that <see cref="Forecast"/> turns out above the latest count.</summary>
    public double? ChanceOfRise { get; internal init; }

    /// <summary>
    /// The day on which the present wave peaks, with its 95% interval. It is null if there is no wave.
    /// </summary>
    public Estimate? PeakDay { get; internal init; }

    /// <summary>The count at that peak, with its 95% interval.</summary>
    public Estimate? PeakHeight { get; internal init; }

    /// <inheritdoc cref="ForecastPeak.ChancePassed"/>
    public double? ChancePeakPassed { get; internal init; }

    /// <summary>The warnings of the data and of the forecast.</summary>
    public IReadOnlyList<Warning> Warnings { get; internal init; } = [];

    /// <summary>Whether a period is named by its first day, as some files name their weeks.</summary>
    internal bool DatesMarkStarts { get; init; }

    internal ValueUnit Unit { get; init; }

    /// <inheritdoc cref="SeriesUnit.Words"/>
    internal string UnitWords { get; init; } = "";

    /// <summary>Whether a period's value is the mean of its reports, and not their sum.</summary>
    internal bool IsAveraged { get; init; }

    /// <summary>Whether the values are plain numbers of people, which a population turns into a rate.</summary>
    internal bool IsCount => !IsAveraged && UnitWords == "";

    internal Message? FailureText { get; init; }
}
