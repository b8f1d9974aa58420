using Kermack.Models;

namespace Kermack.Fitting;

/// <summary>
/// Profile-likelihood intervals, for parameters and for what follows directly from them. A penalty pulls the quantity
/// aside while all else is refitted. Wherever it comes to rest is exactly a point of the profile, so the same
/// method serves R0 and the growth rate, which are not coordinates.
/// </summary>
internal sealed class Profile(Solution solution, double threshold, Func<double[], int, Dual> function, double error)
{
    private const int MostPulls = 40;

    private readonly List<double[]> accepted = [];

    /// <summary>Replaces the Wald intervals, whose standard errors size the first pulls.</summary>
    public static void Fill(PlaceFit fitted, DerivedQuantities derived)
    {
        FitOptions options = fitted.Place.Options;
        double threshold = Wald.CriticalValue(options.Level);
        if (options.Loss == Loss.Sse && fitted.Solution.Objective.Leverage == 0)
        {
            // The threshold is that of the F test, written as the likelihood ratio that it equals.
            double freedom = fitted.Covariance.ResidualFreedom,
                t = Wald.CriticalValue(options.Level, freedom);
            threshold = Math.Sqrt(fitted.Solution.Likelihood.Observations * Math.Log(1 + t * t / freedom));
        }
        Quantity[] quantities =
        [
            .. derived.Direct.Where(quantity => quantity.StandardError > 0 && double.IsFinite(quantity.Value)),
        ];
        var profiles = new Profile[2 * quantities.Length];
        var ends = new double?[profiles.Length];
        Cores.For("Ends of intervals", profiles.Length, job =>
        {
            Quantity quantity = quantities[job / 2];
            bool isLog = quantity.IsKnownToAFactor || (quantity == derived.R0 && quantity.Value > 0);
            double size = isLog ? quantity.StandardError / quantity.Value : quantity.StandardError;
            Profile profile = profiles[job] = new Profile(
                fitted.Solution,
                threshold,
                isLog ? (x, direction) => Dual.Log(quantity.Function!(x, direction)) : quantity.Function!,
                Math.Min(size, isLog ? 0.5 : 0.25 * Math.Abs(quantity.Value) + 0.01)
            );
            (double reached, bool isLimit) = profile.End(job % 2 == 0 ? -1 : 1);
            double end = isLog ? Math.Exp(reached) : reached;
            // Zero is a real floor, but an upper bound is only where the search was told to stop.
            ends[job] = isLimit || (job % 2 == 0 && quantity.Scale != IntervalScale.Linear) ? end : null;
        });
        for (int i = 0; i < quantities.Length; i++)
            quantities[i].SetInterval(ends[2 * i], ends[2 * i + 1]);

        // A point that one profile found acceptable is so for all, and another may have stalled on a curved ridge.
        foreach (double[] x in profiles.SelectMany(profile => profile.accepted))
        {
            foreach (Quantity quantity in quantities)
                quantity.Admit(quantity.Function!(x, -1).Value);
        }
    }

    /// <summary>
    /// Where the signed root of the deviance reaches the threshold, or else how far the quantity could be pulled.
    /// </summary>
    public (double Value, bool IsLimit) End(int side)
    {
        Evaluation from = solution.At;
        double centre = function(from.X, -1).Value,
            least = from.Value;
        (double Distance, double Root) inside = (0, 0),
            outside = (double.NaN, double.NaN);
        double wanted = threshold * error,
            overshoot = 0;
        for (int pull = 0, stuck = 0; pull < MostPulls && stuck < 3; pull++)
        {
            var penalty = new ProfilePenalty(
                function,
                centre + side * (wanted + overshoot),
                100 / Math.Pow(Math.Max(wanted / threshold, 1e-9), 2)
            );
            Evaluation rest = LevenbergMarquardt
                .Minimise(solution.Objective with { Penalty = penalty }, from.X, from.Noise, 200, 1e-6)
                .At;
            double distance = side * (function(rest.X, -1).Value - centre);
            double root = Math.Sqrt(2 * Math.Max(0, rest.Value - penalty.At(rest.X) - least));
            if (Math.Abs(root - threshold) < 1e-3 * threshold)
                return (centre + side * distance * threshold / root, true);
            stuck = double.IsNaN(outside.Root) && !(distance > inside.Distance * (1 + 1e-4)) ? stuck + 1 : 0;
            overshoot = Math.Clamp(wanted + overshoot - distance, 0, 0.1 * wanted);
            if (root < threshold)
            {
                (inside, from) = ((distance, root), rest);
                accepted.Add(rest.X);
            }
            else if (double.IsFinite(root))
            {
                outside = (distance, root);
            }
            wanted = double.IsNaN(outside.Root)
                ? Math.Max(wanted, inside.Distance) * Math.Clamp(threshold / Math.Max(inside.Root, 1e-9), 1.002, 3)
                : inside.Distance
                    + (outside.Distance - inside.Distance)
                        * Math.Clamp(
                            (threshold - inside.Root) / (outside.Root - inside.Root),
                            pull < 6 ? 0 : 0.2,
                            pull < 6 ? 1 : 0.8
                        );
        }
        return double.IsNaN(outside.Root)
            ? (centre + side * inside.Distance, false)
            : (centre + side * outside.Distance, true);
    }
}
