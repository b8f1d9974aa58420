namespace Kermack.Forecasting;

/// <summary>One series summed over the periods that all places share.</summary>
internal sealed record PeriodCounts(DoubtedTotals Totals)
{
    /// <summary>The shares of a period, counted from its end, that <see cref="Ends"/> sums.</summary>
    public static readonly double[] EndShares = [1.0 / 7, 2.0 / 7, 4.0 / 7];

    /// <summary>False for rates and percentages, which have no Poisson noise and are not rounded.</summary>
    public bool IsCounted { get; init; } = true;

    /// <summary>The population, or NaN if it is unknown.</summary>
    public double Population { get; init; } = double.NaN;

    /// <summary>The totals of a series that runs ahead of this one.</summary>
    public DoubtedTotals? Lead { get; init; }

    /// <inheritdoc cref="IsCounted"/>
    public bool IsLeadCounted { get; init; } = true;

    /// <summary>
    /// For data finer than a period, the sums over the last days of each period: one array for each of the
    /// <see cref="EndShares"/>. They show a turn before the totals do.
    /// </summary>
    public double[][]? Ends { get; init; }

    /// <summary>How many values of the data a period holds.</summary>
    public int Steps { get; init; } = 1;

    /// <summary>If the newest total is a nowcast, the standard error of its logarithm.</summary>
    public double? NowcastError { get; init; }

    public bool HasCounts => Enumerable.Range(0, Totals.Values.Length).Any(t => Totals.Trust(t) > 0.5);

    /// <summary>The number of steps that one of the <see cref="EndShares"/> stands for.</summary>
    public static int StepsAtEnd(double share, int stepsPerPeriod) =>
        Math.Max(1, (int)Math.Round(share * stepsPerPeriod));
}
