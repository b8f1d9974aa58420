namespace Kermack.Forecasting;

/// <summary>Turns what is expected of a period's total into quantiles of what will be reported for one step.</summary>
internal sealed class StepReports(PeriodSeries series, Periods periods, ReportingPattern pattern)
{
    // Months differ in length by less than this share.
    private const double WholeShare = 0.85;

    // No forecast is of more than this many times the highest total so far, which keeps a long horizon finite.
    private const double MostRise = 1000;

    private readonly double most = MostRise * Math.Exp(series.Totals.Logs.Max());

    /// <param name="logs">The quantiles of log(total + 1) for the period around the step.</param>
    public Quantiles Of(Step step, double[] logs)
    {
        double days = series.Source.Judged.IsLevel ? series.Source.CadenceDays : step.Days;
        return Of(logs, days / periods.Days, pattern.Factor(step.End), pattern.FalseZeroChance);
    }

    /// <summary>The quantiles of a whole period's total, if it is reported; or of its mean, for a level or a rate.</summary>
    public Quantiles OfPeriod(double[] logs) => Of(logs, 1, PeriodForecast.QuotedShare(series.Source, periods), 0);

    private Quantiles Of(double[] logs, double share, double scale, double falseZeroChance)
    {
        double factor = share * scale / series.Totals.Scale;
        double[] totals = Array.ConvertAll(logs, log => Math.Clamp(Math.Exp(log) - 1, 0, most));
        // A whole period's quantiles hold its noise already. A part of one has more.
        bool isWhole = share > WholeShare;
        double Total(double level) => Outputs.Between(totals, level);
        return new CountDistribution(totals[Outputs.Middle] * factor, isWhole ? 0 : pattern.Noise * (1 - share))
        {
            RateAt = level => factor * (series.IsCounted || Total(level) >= 0.5 ? Total(level) : 0),
            IsCounted = series.IsCounted,
            HoldsPoissonNoise = isWhole,
            FalseZeroChance = falseZeroChance,
            Most = series.IsCounted ? series.Source.Population : series.Source.Unit.Most,
        }.Quantiles();
    }
}
