namespace Kermack.Data;

/// <summary>
/// Sets the spread of a nowcast from the errors of earlier ones, as far as their reports have come in. An error has a
/// part from chance, and a part in proportion to the reports that were awaited, which is learned for each age.
/// </summary>
internal sealed class PastErrors
{
    // One wild error counts as no more than this many standard deviations.
    private const double MostDeviations = 3;

    // Before any error is seen, the awaited reports are taken to be this uncertain. That belief weighs as one nowcast.
    private const double PriorError = 0.5,
        MostError = 4;

    // A series' own errors count half once they weigh as much as this many nowcasts.
    private const double SeriesPrior = 10;

    private readonly double[] relative,
        factors,
        dispersions;
    private readonly double width;

    /// <param name="past">The earlier nowcasts of each series.</param>
    /// <param name="dates">How many dates each sum holds.</param>
    public PastErrors(List<PastNowcast>[] past, int delays, int dates, double[] dispersions, double decay, double width)
    {
        (this.dispersions, this.width, relative, factors) = (
            dispersions,
            width,
            new double[delays],
            new double[past.Length]
        );
        double[] squares = new double[past.Length],
            weights = new double[past.Length];
        for (int age = 0; age < delays; age++)
        {
            List<Error> errors = Errors(past, age, dates, decay);
            relative[age] = Calibrate(errors);
            // Errors at neighbouring ages are much alike, and the youngest dates matter most. These shares add up to 1
            // over all ages, so each past nowcast counts once towards its series' factor.
            double share = 1.0 / ((age + 1) * (age + 2));
            foreach (Error error in errors)
            {
                squares[error.Series] += share * error.Weight * Square(error, relative[age]);
                weights[error.Series] += share * error.Weight;
            }
        }
        for (int one = 0; one < past.Length; one++)
            factors[one] = past.Length == 1 ? 1 : (squares[one] + SeriesPrior) / (weights[one] + SeriesPrior);
    }

    public double Variance(int one, int age, double grossChange) =>
        width * width * factors[one] * Unscaled(one, grossChange, relative[age]);

    private static List<Error> Errors(List<PastNowcast>[] past, int age, int dates, double decay)
    {
        List<Error> errors = [];
        for (int one = 0; one < past.Length; one++)
        {
            foreach (PastNowcast nowcast in past[one])
            {
                (PendingReports whole, PendingReports due, double came) = nowcast.Sum(age, dates);
                if (!(due.GrossChange > 0) || double.IsNaN(came))
                    continue;
                // A nowcast whose reports are only partly in is judged on that part, and weighs by its square.
                double seen = due.GrossChange / whole.GrossChange;
                errors.Add(
                    new Error(one, came - due.Change, due.GrossChange, seen * seen * Math.Pow(decay, nowcast.Ago))
                );
            }
        }
        return errors;
    }

    // Finds by bisection the relative error ρ at which miss² / (G (φ + ρ² G)) has a weighted mean of 1, for the gross
    // change G and overdispersion φ. The prior enters as one more error, whose square is (PriorError / ρ)².
    private double Calibrate(List<Error> errors)
    {
        double low = 0,
            high = MostError,
            prior = dispersions.Length;
        for (int halving = 0; halving < 12; halving++)
        {
            double middle = (low + high) / 2,
                excess =
                    Math.Sqrt(prior)
                    * (Math.Min(MostDeviations * MostDeviations, Math.Pow(PriorError / middle, 2)) - 1);
            foreach (Error error in errors)
                excess += error.Weight * (Square(error, middle) - 1);
            (low, high) = excess > 0 ? (middle, high) : (low, middle);
        }
        return (low + high) / 2;
    }

    private double Square(Error error, double relativeError) =>
        Math.Min(
            MostDeviations * MostDeviations,
            error.Miss * error.Miss / Unscaled(error.Series, error.GrossChange, relativeError)
        );

    private double Unscaled(int one, double grossChange, double relativeError) =>
        grossChange * (dispersions[one] + relativeError * relativeError * grossChange);

    private sealed record Error(int Series, double Miss, double GrossChange, double Weight);
}
