namespace Kermack.Forecasting;

/// <summary>A quantity known at a forecast origin that predicts change. NaN counts as 0.</summary>
internal sealed record Predictor(CoefficientPrior Prior, Func<ForecastOrigin, double> Value);

/// <summary>
/// Learns from the past of all places how much change followed each predictor at one horizon.
/// The loss is close to the absolute error, so the result is a median that backlogs hardly move. With a short past the
/// coefficients stay near their priors.
/// </summary>
internal sealed class Regression
{
    private const int Rounds = 4;

    // This is the mean absolute value of a standard normal variable. No error counts for more than so many deviations.
    private const double UsualError = 0.8,
        MostError = 4;

    private readonly ForecastOrigin[] past;
    private readonly double[] outcomes,
        variances;
    private readonly double rowWeight;

    public Regression(TrendPanel panel, int ahead, ForecastSettings settings)
    {
        // Very small counts, and the first few of a series, say nothing of growth.
        past = Array.FindAll(panel.Origins, at =>
            at.Period >= 3 && at.Point.Level > Math.Log(2) && !double.IsNaN(at.Outcome(ahead))
        );
        (outcomes, variances) = (new double[past.Length], new double[past.Length]);
        // Outcomes overlap in time, and places move together, so a row is worth less than one observation.
        rowWeight = Math.Min(0.5, settings.IndependentPlaces / panel.Series.Length) / ahead;
        double drift = settings.Drift * TrendPredictors.EffectScale(ahead);
        for (int i = 0; i < past.Length; i++)
        {
            ForecastOrigin at = past[i];
            outcomes[i] = at.Outcome(ahead);
            variances[i] =
                Math.Pow(drift * (1 + Math.Abs(at.Growth)), 2)
                + at.Point.LevelVariance * (1 + ahead / 2.0)
                + at.Point.Noise
                + 1 / (Math.Exp(at.Point.Level) + 1);
        }
    }

    /// <returns>The change expected after an origin.</returns>
    public Func<ForecastOrigin, double> Fit(Predictor[] predictors)
    {
        int n = predictors.Length;
        double[] x = new double[past.Length * n],
            coefficients = Array.ConvertAll(predictors, predictor => predictor.Prior.Mean);
        void Write(ForecastOrigin at, Span<double> row)
        {
            for (int j = 0; j < n; j++)
                row[j] = predictors[j].Value(at) is var value and not double.NaN ? value : 0;
        }

        for (int i = 0; i < past.Length; i++)
            Write(past[i], x.AsSpan(i * n, n));
        for (int round = 0; round < Rounds; round++)
            coefficients = Reweigh(x, predictors, coefficients);
        return at =>
        {
            var row = new double[n];
            Write(at, row);
            return Matrix.Dot(row, coefficients);
        };
    }

    // The ratio of past errors to those expected, at most 1. An endemic series is far steadier than the epidemics that
    // the priors describe. The ratio stays near 1 until the past is worth a few observations.
    private double ErrorScale(double[] errors)
    {
        double sum = 0,
            evidence = rowWeight * errors.Length;
        for (int i = 0; i < errors.Length; i++)
            sum += rowWeight * Math.Min(Math.Abs(errors[i]) / Math.Sqrt(variances[i]), MostError) / UsualError;
        return evidence == 0 ? 1 : Math.Pow(Math.Clamp(sum / evidence, 0.05, 1), evidence / (evidence + 1));
    }

    private double[] Reweigh(double[] x, Predictor[] predictors, double[] coefficients)
    {
        int n = predictors.Length;
        double[] normal = new double[n * n],
            next = new double[n],
            errors = new double[past.Length];
        for (int i = 0; i < errors.Length; i++)
            errors[i] = outcomes[i] - Matrix.Dot(x.AsSpan(i * n, n), coefficients);
        double errorScale = ErrorScale(errors);
        for (int i = 0; i < errors.Length; i++)
        {
            ReadOnlySpan<double> row = x.AsSpan(i * n, n);
            double variance = variances[i] * errorScale * errorScale;
            double weight = rowWeight / variance / Math.Sqrt(0.25 + errors[i] * errors[i] / variance);
            for (int j = 0; j < n; j++)
                Matrix.AddScaled(normal.AsSpan(j * n, j + 1), weight * row[j], row);
            Matrix.AddScaled(next, weight * outcomes[i], row);
        }
        for (int j = 0; j < n; j++)
        {
            double precision = 1 / (predictors[j].Prior.Sd * predictors[j].Prior.Sd + 1e-12);
            normal[j * n + j] += precision;
            next[j] += precision * predictors[j].Prior.Mean;
        }
        if (!Matrix.Cholesky(normal, n))
            return coefficients;
        Matrix.SolveCholesky(normal, next);
        return next;
    }
}
