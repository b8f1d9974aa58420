namespace Kermack.Data;

/// <summary>
/// Every constant of the nowcast that was chosen by its score. The <c>nowcast</c> program of tools/Kermack.Tools varies
/// each, and switches off each mechanism in turn; docs/nowcasts.md has the results.
/// </summary>
internal sealed record NowcastTuning
{
    public static NowcastTuning Usual { get; } = new();

    /// <summary>The half-life of reports, in days, for the shape of the delays and their weekday pattern.</summary>
    public double LongMemory { get; init; } = 120;

    /// <summary>The half-life of reports, in days, for how delays have changed lately.</summary>
    public double ShortMemory { get; init; } = 2;

    /// <summary>Unless dates are daily, no half-life is shorter than this many steps, as reports are few.</summary>
    public double LeastMemorySteps { get; init; } = 8;

    /// <summary>The cases that it takes for a weekday to count half on its own.</summary>
    public double WeekdayPrior { get; init; } = 10;

    /// <summary>The cases that it takes for a series to count half on its own.</summary>
    public double SeriesPrior { get; init; } = 20;

    /// <summary>The cases that it takes for recent reports to count half on their own.</summary>
    public double RecentPrior { get; init; } = 100;

    /// <summary>The share of its shortfall that is made up later, after a day with almost no reports.</summary>
    public double CatchUp { get; init; } = 1;

    /// <summary>The half-life of such a shortfall, in days.</summary>
    public double CatchUpMemory { get; init; } = 1;

    /// <summary>The relative error, beyond chance, of scaling up a count that is half reported.</summary>
    public double ShareError { get; init; } = 0.1;

    /// <summary>The share of the latest growth that is expected to go on into the next date.</summary>
    public double TrendDamping { get; init; } = 0.8;

    /// <summary>The half-life of past errors, in days.</summary>
    public double ErrorMemory { get; init; } = 60;

    /// <summary>The factor on the spread that past errors suggest.</summary>
    public double Width { get; init; } = 0.9;

    /// <summary>The share of revised dates below which revisions count as accidents, and none is expected.</summary>
    public double LeastRevisedShare { get; init; } = 0.5;

    /// <summary>The factor by which a weight shrinks with each step, for a half-life in days.</summary>
    public double Decay(double halfLife, double stepDays) =>
        Math.Pow(0.5, 1 / Math.Max(halfLife / stepDays, stepDays > 1 ? LeastMemorySteps : 0));
}
