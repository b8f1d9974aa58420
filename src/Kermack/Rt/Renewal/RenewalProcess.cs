namespace Kermack.Forecasting;

/// <summary>
/// The renewal equation I(t) = R(t) Σ w(s) I(t - s), run through a window one report at a time. Each report is
/// predicted from those before it. A share of the surprise is then taken as real, so that later cases descend from it.
/// </summary>
/// <remarks>A point holds the nuisance parameters in the order of the constants below, and then log R at each knot.</remarks>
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

    /// <summary>Writes the mean of each report, given the reports before it.</summary>
    /// <param name="jacobian">Takes the derivatives of each mean's logarithm; null if they are not wanted.</param>
    public void Predict(double[] x, Circumstances given, double[] means, double[][]? jacobian)
    {
        bool differentiate = jacobian is not null;
        FillEarlierCases(x, given, differentiate);
        for (int i = 0, day = 0; i < given.Reports.Length; i++)
        {
            CountReport report = given.Reports[i];
            for (; day < report.End; day++)
                Infect(x, given, day, differentiate);

            Span<double> own = cases.AsSpan(past + report.First, report.Days);
            double local = 0;
            for (int offset = 0; offset < own.Length; offset++)
                local += own[offset] - window.Imported[report.First + offset];
            local = Math.Max(local, 1e-300);
            int weekday = hasWeekdays && report.Days < 7 ? FirstWeekday + (window.Start + report.End) % 7 : -1;
            double logSeen = report.LogCompleteness + report.CompletenessError * x[Completeness];
            means[i] = local * Math.Exp(logSeen + (weekday < 0 ? 0 : x[weekday]));
            if (jacobian?[i] is { } row)
            {
                Array.Clear(row);
                for (int at = report.First; at < report.End; at++)
                    Matrix.AddScaled(row, 1 / local, DerivativesOn(at));
                row[Completeness] += report.CompletenessError;
                if (weekday >= 0)
                    row[weekday] += 1;
            }
            Update(report, given.Gains[i], means[i], jacobian?[i]);
        }
    }

    private Span<double> DerivativesOn(int day) => derivatives.AsSpan((past + day) * Size, Size);

    // The unseen cases before the window grew as steadily as its first R implies.
    private void FillEarlierCases(double[] x, Circumstances given, bool differentiate)
    {
        double logR = x[FirstKnot] + Math.Log(given.Susceptible[0]),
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

    private void Infect(double[] x, Circumstances given, int day, bool differentiate)
    {
        (int knot, double share) = window.Position(day);
        knot += FirstKnot;
        double number = given.Susceptible[day] * Math.Exp((1 - share) * x[knot] + share * x[knot + 1]),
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

    // The report's local cases move toward the count by the gain, as in a Kalman filter.
    private void Update(CountReport report, double gain, double mean, double[]? logMeanDerivatives)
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
}
