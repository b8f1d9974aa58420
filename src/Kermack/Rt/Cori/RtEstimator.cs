using Kermack.Data;

namespace Kermack.Forecasting;

/// <summary>
/// The method of Cori et al. 2013. Each day's count is Poisson with mean R times the infectiousness Σ w(s) I(t - s),
/// so under a gamma prior the R of a window is gamma too. docs/rt.md has the details.
/// </summary>
/// <example>
/// <code>
/// CaseSeries cases = CaseFile.Open("cases.csv").Read();
/// RtResult result = RtEstimator.Estimate(cases, new RtOptions { SerialInterval = SerialInterval.Gamma(4.7, 2.9) });
/// Estimate latest = result.Windows[^1].Rt!.Value;
/// Console.WriteLine($"Rt is {latest.Value:F2} ({latest.Lower:F2} to {latest.Upper:F2})");
/// </code>
/// </example>
public static class RtEstimator
{
    // This is EpiEstim's default prior, which has mean 5 and SD 5.
    private const double PriorShape = 1,
        PriorRate = 0.2;

    /// <summary>Below this the posterior's coefficient of variation is about 0.3 or more.</summary>
    internal const int FewCases = 12;

    // A window is marked when the prior, unseen cases or filled-in ones make up more than this of its infectiousness.
    private const double PriorShare = 0.1,
        UnseenShare = 0.05,
        FilledShare = 0.2;

    // A series that opens with this many cases a week or a generation is taken to start mid-epidemic.
    private const int UnderWayCases = 10;

    /// <summary>Estimates R over a sliding window that ends with each report.</summary>
    /// <exception cref="InputException">The series holds no new counts, or too few.</exception>
    public static RtResult Estimate(CaseSeries series, RtOptions options, CancellationToken cancellation = default)
    {
        series = NowcastSeries.Of(series);
        Check(series, options);
        List<RtWindow> windows = Windows(series, series.Judged.LikeliestAmounts, options, cancellation);
        if (Array.Exists(series.Unfinished, count => count.LogError > 0))
            windows = Widened(windows, series, options, cancellation);
        double? overdispersion = RtWarnings.Overdispersion(series);
        Warning[] warnings = [.. series.Warnings, .. RtWarnings.Of(series, windows, overdispersion)];
        return new RtResult(series, options, windows, warnings) { IsOverdispersed = overdispersion is not null };
    }

    // Adds a nowcast's error to the intervals, by estimating again with its counts one standard error lower and higher.
    private static List<RtWindow> Widened(
        List<RtWindow> windows,
        CaseSeries series,
        RtOptions options,
        CancellationToken cancellation
    )
    {
        // The reporting rules are not applied again, so that all three estimates have the same windows.
        Dictionary<double, double> errors = series.Unfinished.ToDictionary(
            count => count.Day,
            count => count.SharedLogError
        );
        List<RtWindow> Shifted(double deviations)
        {
            NewCount Shift(NewCount count) =>
                count with
                {
                    Value = count.Value * Math.Exp(deviations * errors.GetValueOrDefault(count.Day)),
                };
            RtOptions certain = options with { SerialIntervalUncertainty = null };
            return Windows(series, [.. series.Judged.LikeliestAmounts.Select(Shift)], certain, cancellation);
        }

        List<RtWindow> fewer = Shifted(-1),
            more = Shifted(1);
        Estimate Widen(Estimate rt, int i) =>
            AddedError.Widen(rt, fewer[i].Rt!.Value.Value, more[i].Rt!.Value.Value, options.Level, isPositive: true);
        return [.. windows.Select((window, i) => window.Rt is { } rt ? window with { Rt = Widen(rt, i) } : window)];
    }

    private static List<RtWindow> Windows(
        CaseSeries series,
        IReadOnlyList<NewCount> reports,
        RtOptions options,
        CancellationToken cancellation
    )
    {
        double scale = series.Judged.CasesPerUnit;
        reports = scale == 1 ? reports : [.. reports.Select(report => report with { Value = scale * report.Value })];
        SerialInterval serial = options.SerialInterval;
        double width = options.Window.InDays ? options.Window.Amount : options.Window.Amount * series.CadenceDays;
        // The first report has nothing before it to have caused it, so no window holds it.
        double covered = reports.Count == 0 ? 0 : reports[^1].End - reports[0].Start;
        if (reports.Count < 2 || covered - reports[0].Days < width || covered <= serial.Mean)
        {
            throw InputException.LackOfData(
                $"Rt needs a first report and then a window of {Numbers.Show(width)} days, and more than one serial "
                    + $"interval ({Numbers.Show(serial.Mean)} days) in all, but the series covers "
                    + $"{Numbers.Show(covered)}. Give more data, or a shorter {Option.Window}."
            );
        }

        var counts = new RtCounts(reports, series.Imported, options.Delay);
        DailyCounts daily = counts.Daily;
        double[] seen = counts.Seen(serial),
            filled = serial.Infectiousness(daily.Filled);
        double[][]? alternatives = options
            .SerialIntervalUncertainty?.Around(serial)
            .Select(counts.OfEachReport)
            .ToArray();
        double[] unseen = UnseenInfectiousness(series, daily, serial);
        WindowSums Sums(NewCount report, double cases) =>
            new(report.Days, cases, daily.Sum(seen, report), daily.Sum(filled, report), daily.Sum(unseen, report));
        WindowSums[] sums = [.. reports.Zip(counts.Cases, Sums)];

        List<RtWindow> windows = [];
        for (int first = 0, last = 1; last < reports.Count; last++)
        {
            cancellation.ThrowIfCancellationRequested();
            while (reports[first].End <= reports[last].End - width && first < last)
                first++;
            if (first == 0)
                continue;
            WindowSums sum = sums[first..(last + 1)].Aggregate((a, b) => a + b);
            bool tooSoon = daily.Index(reports[last].End) <= serial.Mean;
            double[] rates = alternatives is null
                ? [PriorRate + sum.Infectiousness]
                : Array.ConvertAll(alternatives, one => PriorRate + one[first..(last + 1)].Sum());
            windows.Add(
                new RtWindow
                {
                    Day = options.Delay is { } delay
                        ? Middle(reports[first], reports[last]) - Deconvolution.Shift(delay)
                        : reports[last].Day,
                    Days = (int)Math.Round(sum.Days),
                    Cases = sum.Cases / scale,
                    Rt = tooSoon ? null : RtPosterior.Of(PriorShape + sum.Cases, rates, options.Level),
                    IsSparse = sum.Cases < FewCases || PriorRate > PriorShare * sum.Infectiousness,
                    IsEarly = tooSoon || sum.Unseen > UnseenShare * sum.Infectiousness,
                    FollowsGap = sum.Filled > FilledShare * sum.Infectiousness,
                }
            );
        }
        return windows;
    }

    // Of two middle days, it is the later.
    private static double Middle(NewCount first, NewCount last) =>
        last.End - Math.Floor((last.End - first.Start - 1) / 2);

    private static void Check(CaseSeries series, RtOptions options)
    {
        Kermack.Estimate.CheckLevel(options.Level);
        if (series.Kind == SeriesKind.Prevalence)
        {
            throw new InputException(
                $"Rt needs new cases, but '{series.Column}' holds how many are ill at a time. "
                    + $"Use {new CommandMention("fit")} with {Option.Vary.With("beta")}, which gives Rt from "
                    + $"prevalence."
            );
        }
        foreach (NewCount report in series.NewCounts)
        {
            if (report.Value < 0)
                throw InputException.LackOfData(
                    $"The count for {series.Axis.Label(report.Day)} is {Numbers.Show(report.Value)}, and Rt cannot "
                        + $"use a negative one. Use {Option.Negatives.Set(Negatives.Spread)} or "
                        + $"{Option.Negatives.Set(Negatives.Zero)}."
                );
        }
        if (series.NewCounts.Count > 0 && series.NewCounts.All(report => report.Value == 0))
            throw InputException.LackOfData(
                $"'{series.Column}' has no new cases, so there is no Rt. Check {Option.Column} and the dates."
            );
    }

    // What cases before the first day would add, had they come at the rate of the first generation.
    private static double[] UnseenInfectiousness(CaseSeries series, DailyCounts daily, SerialInterval serial)
    {
        int opening = (int)Math.Ceiling(serial.Mean),
            past = serial.Probabilities.Count;
        double rate = (daily.Reported[..opening].Sum() + daily.Filled[..opening].Sum()) / opening;
        double left = series.Kind == SeriesKind.Cumulative ? series.OpeningTotal : double.PositiveInfinity;
        var counts = new double[past + daily.Reported.Length];
        if (Math.Min(left, rate * Math.Max(7, serial.Mean)) >= UnderWayCases)
        {
            for (int day = past - 1; day >= 0; day--)
                left -= counts[day] = Math.Min(rate, left);
        }
        return serial.Infectiousness(counts)[past..];
    }

    /// <summary>Totals over one or more reports. The last three are infectiousness, by where it comes from.</summary>
    private sealed record WindowSums(double Days, double Cases, double Seen, double Filled, double Unseen)
    {
        public double Infectiousness => Seen + Filled;

        public static WindowSums operator +(WindowSums a, WindowSums b) =>
            new(a.Days + b.Days, a.Cases + b.Cases, a.Seen + b.Seen, a.Filled + b.Filled, a.Unseen + b.Unseen);
    }
}
