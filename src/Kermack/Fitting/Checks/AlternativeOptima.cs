namespace Kermack.Fitting;

/// <summary>Other optima that fit nearly as well. The curvature at the best one knows nothing of them.</summary>
internal static class AlternativeOptima
{
    // A 95% interval admits a loss of about this much log-likelihood.
    private const double NearlyAsGood = 2;

    // A single lopsided optimum does not explain a distance of this many standard errors.
    private const double Elsewhere = 5;

    /// <summary>Widens intervals to hold the values of each alternative optimum.</summary>
    /// <returns>Null if there is none.</returns>
    public static Warning? Admit(PlaceFit fitted, DerivedQuantities derived)
    {
        Evaluation best = fitted.Solution.At;
        double[][] alternatives =
        [
            .. fitted
                .Solution.Optimum.Others.Where(other => other.Value - best.Value < NearlyAsGood)
                .Select(other => other.X)
                .Where(x => derived.Direct.Any(quantity => IsElsewhere(quantity, x))),
        ];
        if (alternatives.Length == 0)
            return null;

        string[] differences =
        [
            .. derived
                .Parameters.Where(named => IsElsewhere(named.Quantity, alternatives[0]))
                .Select(named => $"{named.Name} = {Numbers.Show(named.Quantity.Function!(alternatives[0], -1).Value)}"),
        ];
        foreach (double[] x in alternatives)
        {
            foreach ((Quantity own, Quantity alternative) in derived.All.Zip(derived.At(x).All))
                own.Admit(alternative.Value);
        }
        return new Warning(
            WarningCodes.NotIdentifiable,
            $"A quite different set of values fits about as well ({Spelling.List(differences, 6)}), and there may be "
                + $"more. The intervals were widened to hold it. Fix some parameters with {Option.Set} or "
                + $"{Option.Disease}, or add data."
        );
    }

    private static bool IsElsewhere(Quantity quantity, double[] x)
    {
        double value = quantity.Function!(x, -1).Value,
            own = quantity.Value;
        double distance = Math.Abs(quantity.IsKnownToAFactor ? own * Math.Log(value / own) : value - own);
        // Searches that stopped early differ a little, which with exact data is still many standard errors.
        return (value < quantity.Lower || value > quantity.Upper)
            && distance > Math.Max(Elsewhere * quantity.StandardError, 0.1 * Math.Abs(own));
    }
}
