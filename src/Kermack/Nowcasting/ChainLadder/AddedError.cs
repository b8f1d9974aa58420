using MathNet.Numerics.Distributions;

namespace Kermack.Data;

/// <summary>
/// Adds a nowcast's uncertainty to an estimate that took it as exact. The estimate is made again from counts one
/// standard error lower and higher, and how far it moves is added to each side of its interval, as independent errors
/// add.
/// </summary>
/// <remarks>
/// This is the delta method with a central difference. For the normal quantile z of the interval,
/// <code>
/// new half-width = sqrt(half-width² + (z (ifMore - ifFewer) / 2)²)
/// </code>
/// It costs two more estimates where drawing nowcasts would cost hundreds, but it moves all unfinished dates together.
/// </remarks>
internal static class AddedError
{
    /// <param name="level">The probability of the interval.</param>
    /// <param name="isPositive">Whether it cannot be negative, so that errors add on the scale of logarithms.</param>
    public static Estimate Widen(Estimate estimate, double ifFewer, double ifMore, double level, bool isPositive)
    {
        if (ifFewer == ifMore || !double.IsFinite(ifFewer + ifMore))
            return estimate;
        bool inLogs = isPositive && estimate.Value > 0 && ifFewer > 0 && ifMore > 0;
        double Scaled(double value) => inLogs ? Math.Log(Math.Max(0, value)) : value;
        double centre = Scaled(estimate.Value),
            added = Normal.InvCDF(0, 1, (1 + level) / 2) * (Scaled(ifMore) - Scaled(ifFewer)) / 2;
        double? End(double? end, int side)
        {
            if (end is null)
                return null;
            double moved = centre + side * double.Hypot(Scaled(end.Value) - centre, added);
            return inLogs ? Math.Exp(moved)
                : isPositive ? Math.Max(0, moved)
                : moved;
        }

        return new Estimate(estimate.Value, End(estimate.Lower, -1), End(estimate.Upper, 1));
    }
}
