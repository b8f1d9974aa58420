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

    /// <summary>
    /// The standard error of the last week's sum over the sum of its dates' standard errors; at most 1.
    /// </summary>
    public double SharedPart { get; init; } = 1;

    /// <summary>
    /// The standard error of the logarithm of the final count, taken as log-normal: sqrt(ln(1 + variance / mean²)). It
    /// is 0 for a count that is final.
    /// </summary>
    public double LogError =>
        Variance > 0 && Expected > 0 ? Math.Sqrt(Math.Log(1 + Variance / (Expected * Expected))) : 0;
}
