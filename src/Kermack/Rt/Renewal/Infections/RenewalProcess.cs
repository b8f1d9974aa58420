namespace Kermack.Forecasting;

/// <summary>
/// The infections of a window by the renewal equation, I(t) = S(t) R(t) Σ w(s) I(t - s) plus those from outside, with
/// their derivatives in every parameter. A run is one call of <see cref="Seed"/>, and then of <see cref="Infect"/> for
/// each day in order.
/// </summary>
/// <remarks>
/// A point holds the nuisance parameters in the order of the constants below, and then log R at each knot.
/// </remarks>
internal sealed class RenewalProcess
{
    /// <summary>The index of the log daily cases just before the window.</summary>
    public const int Earlier = 0;

    /// <summary>The index of the log number of index cases in the first report.</summary>
    public const int IndexCases = 1;

    /// <summary>The index of the log daily cases that come from outside.</summary>
    public const int Background = 2;

    /// <summary>The index of the error in the reports' completeness, in standard errors.</summary>
    public const int Completeness = 3;

    /// <summary>The index of the first of seven log weekday factors, where there are any.</summary>
    public const int FirstWeekday = 4;

    // The fastest fall that is assumed for the cases before the window, as log R.
    private const double LeastEarlierLogR = -1;

    private readonly RenewalWindow window;

    // The generation time's weights run from the longest lag to the shortest. The derivatives have a row for each day.
    private readonly double[] weights,
        cases,
        derivatives;
    private readonly int past;
    private readonly bool hasWeekdays;

    public RenewalProcess(RenewalWindow window, bool hasWeekdays)
    {
        (this.window, this.hasWeekdays, weights) = (window, hasWeekdays, window.Generation.Weights[1..]);
        Array.Reverse(weights);
        past = weights.Length;
        FirstKnot = FirstWeekday + (hasWeekdays ? 7 : 0);
        cases = new double[past + window.Days];
        derivatives = new double[cases.Length * Size];
    }

    /// <summary>The index of log R at the first knot, which is also the number of nuisance parameters.</summary>
    public int FirstKnot { get; }

    public int Size => FirstKnot + window.Knots;

    /// <summary>The index of the log factor for a report's weekday, or -1 if it has none.</summary>
    public int WeekdayOf(CountReport report) =>
        hasWeekdays && report.Days < 7 ? FirstWeekday + (window.Start + report.End) % 7 : -1;

    /// <summary>The cases that were infected here in the days of a report.</summary>
    /// <param name="logDerivatives">Takes the derivatives of their logarithm; null if they are not wanted.</param>
    public double LocalCases(CountReport report, double[]? logDerivatives)
    {
        double local = 0;
        for (int day = report.First; day < report.End; day++)
            local += cases[past + day] - window.Imported[day];
        local = Math.Max(local, 1e-300);
        logDerivatives.AsSpan().Clear();
        for (int day = report.First; day < report.End && logDerivatives is not null; day++)
            Matrix.AddScaled(logDerivatives, 1 / local, DerivativesOn(day));
        return local;
    }

    /// <summary>Starts a run with the unseen cases before the window, which grew as its first R implies.</summary>
    public void Seed(double[] x, double[] susceptible, bool differentiate)
    {
        double logR = x[FirstKnot] + Math.Log(susceptible[0]),
            growth = window.Generation.GrowthRate(Math.Max(logR, LeastEarlierLogR), out double derivative);
        for (int lag = 1; lag <= past; lag++)
        {
            double value = cases[past - lag] = Math.Exp(x[Earlier] - growth * lag);
            if (!differentiate)
                continue;
            DerivativesOn(-lag)[Earlier] = value;
            DerivativesOn(-lag)[FirstKnot] = logR > LeastEarlierLogR ? -lag * derivative * value : 0;
        }
    }

    /// <summary>Works out the cases of one day from those before it.</summary>
    public void Infect(double[] x, double[] susceptible, int day, bool differentiate)
    {
        (int knot, double share) = window.Position(day);
        knot += FirstKnot;
        double number = susceptible[day] * Math.Exp((1 - share) * x[knot] + share * x[knot + 1]),
            caused = number * Matrix.Dot(weights, cases.AsSpan(day));
        int firstDays = window.Reports[0].End;
        double background = Math.Exp(x[Background]),
            indexCases = day < firstDays ? Math.Exp(x[IndexCases]) / firstDays : 0;
        cases[past + day] = caused + background + indexCases + window.Imported[day];
        if (!differentiate)
            return;

        DerivativesOn(day).Clear();
        // Later knots have had no effect yet.
        Span<double> own = DerivativesOn(day)[..(knot + 2)];
        Matrix.AddRows(own, weights, derivatives.AsSpan(day * Size), Size);
        foreach (ref double derivative in own)
            derivative *= number;
        own[knot] += (1 - share) * caused;
        own[knot + 1] += share * caused;
        own[Background] += background;
        own[IndexCases] += indexCases;
    }

    /// <summary>Moves a report's local cases toward its count by the gain, as a Kalman filter does.</summary>
    public void Update(CountReport report, double gain, double mean, double[]? logMeanDerivatives)
    {
        double pull = gain * report.Count / mean,
            factor = 1 - gain + pull;
        for (int day = report.First; day < report.End; day++)
        {
            double local = cases[past + day] - window.Imported[day];
            cases[past + day] = factor * local + window.Imported[day];
            if (logMeanDerivatives is null)
                continue;
            Span<double> own = DerivativesOn(day);
            for (int k = 0; k < own.Length; k++)
                own[k] = factor * own[k] - local * pull * logMeanDerivatives[k];
        }
    }

    private Span<double> DerivativesOn(int day) => derivatives.AsSpan((past + day) * Size, Size);
}
