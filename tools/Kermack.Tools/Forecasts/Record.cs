namespace Kermack.Tools.Forecasts;

/// <summary>The final counts of some places, real or simulated, from which examples are cut.</summary>
/// <param name="Counts">For each place, the count of each step, or NaN.</param>
/// <param name="StepDays">Either 1 or 7.</param>
internal sealed record Record(double[][] Counts, int StepDays, double[] Populations)
{
    public double[][]? Leads { get; init; }

    public bool? IsSeasonal { get; init; } = false;

    public bool IsCounted { get; init; } = true;

    /// <summary>The first step from which a forecast is worth learning.</summary>
    public int FirstOrigin { get; init; } = 2;
}
