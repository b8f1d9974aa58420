using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Kermack.Fitting;

/// <summary>Intervals from the curvature at the best fit, carried to each quantity by its exact derivatives.</summary>
/// <remarks>
/// A quantity with gradient g has the variance gᵀ C g, where C is the <see cref="Covariance"/>. This needs no refit,
/// but holds only where the log-likelihood is nearly quadratic. So the ends are set on the
/// <see cref="IntervalScale"/> on which that is most nearly so.
/// </remarks>
internal static class Wald
{
    /// <summary>How many standard errors an interval reaches to each side: Student's t, or the normal's z.</summary>
    public static double CriticalValue(double level, double freedom = double.PositiveInfinity) =>
        freedom > 1e4 ? Math.Sqrt(2) * SpecialFunctions.ErfInv(level) : StudentQuantile(freedom, (1 - level) / 2);

    // Math.NET searches only up to 800. Beyond that the tail is a power law, to a few parts in a million.
    private static double StudentQuantile(double freedom, double tail)
    {
        const double LargestSearched = 800;
        if (StudentT.CDF(0, 1, freedom, -LargestSearched) < tail)
            return StudentT.InvCDF(0, 1, freedom, 1 - tail);
        return Math.Pow(StudentT.PDF(0, 1, freedom, 0) * Math.Pow(freedom, (freedom - 1) / 2) / tail, 1 / freedom);
    }

    public static void Fill(PlaceFit fitted, DerivedQuantities derived)
    {
        double reach = CriticalValue(fitted.Place.Options.Level, fitted.Covariance.ResidualFreedom);
        var delta = new DeltaMethod(fitted, derived.Solved);
        foreach (Quantity quantity in derived.All)
        {
            if (!quantity.Moves)
                continue;
            quantity.StandardError = Math.Sqrt(delta.Variance(quantity));
            SetEnds(quantity, reach * quantity.StandardError);
        }
        PlaceModel place = fitted.Place;
        IEnumerable<int> otherRates = place.Roles.Fitted.Except(place.Model.Infection.Transmission);
        if (!place.HasSmoothCurve)
        {
            AgreeInSign(derived.LatestRt, derived.LatestGrowth);
        }
        else if (!otherRates.Any(place.Model.NextGeneration.UsedParameters.Contains))
        {
            MatchSkew(derived.EarlyGrowth, derived.R0, reach);
            MatchSkew(derived.LatestGrowth, derived.LatestRt, reach);
        }
    }

    // With only transmission unsure, growth rises with R, so its interval should be lopsided in the same way.
    private static void MatchSkew(Quantity growth, Quantity number, double reach)
    {
        if (!(reach * number.StandardError < 2 * number.Value) || number.StandardError == 0)
            return;
        double derivative = growth.StandardError / number.StandardError;
        growth.Lower = growth.Value + derivative * (number.Lower - number.Value);
        growth.Upper = growth.Value + derivative * (number.Upper - number.Value);
    }

    // R is below 1 exactly when growth is negative, and with constant rates the data fix growth far better.
    private static void AgreeInSign(Quantity number, Quantity growth)
    {
        if (growth.Upper < 0 && number.Upper > 1)
            number.Upper = 1;
        if (growth.Lower > 0 && number.Lower < 1)
            number.Lower = 1;
    }

    private static void SetEnds(Quantity quantity, double margin)
    {
        double value = quantity.Value;
        // A parameter near its bound would get a vast upper end on a log scale, though the data rule that out.
        bool isNearBound =
            quantity.Function is not null && quantity.Range.Lower == 0 && margin > value && !quantity.IsKnownToAFactor;
        (double lower, double upper) = quantity.Scale switch
        {
            IntervalScale.Logit when value is > 0 and < 1 && margin < Math.Min(value, 1 - value) => (
                Shift(value, -margin / (value * (1 - value))),
                Shift(value, margin / (value * (1 - value)))
            ),
            IntervalScale.Logit => (
                Math.Max(0, value - margin),
                value > 1 ? value + margin : Math.Min(1, value + margin)
            ),
            IntervalScale.Log when value > 0 && !isNearBound => (
                value * Math.Exp(-margin / value),
                value * Math.Exp(margin / value)
            ),
            IntervalScale.Root when value > 0 => (
                value * Math.Pow(Math.Max(0, 1 - margin / (2 * value)), 2),
                value * Math.Pow(1 + margin / (2 * value), 2)
            ),
            IntervalScale.Log or IntervalScale.Root => (Math.Max(0, value - margin), value + margin),
            _ => (value - margin, value + margin),
        };
        quantity.SetInterval(Math.Max(lower, quantity.Range.Lower), Math.Min(upper, quantity.Range.Upper));
    }

    private static double Shift(double share, double logOdds) =>
        SpecialFunctions.Logistic(SpecialFunctions.Logit(share) + logOdds);
}
