namespace Kermack.Forecasting;

/// <summary>Estimates R from counts by a renewal process with chance, superspreading and reporting noise.</summary>
/// <remarks>
/// The model, with the folder that holds each part:
/// <code>
/// ../Delays    w(s)     the generation time
/// Infections   I(t)     = S(t) R(t) Σ w(s) I(t - s) + imported, background and index cases
///              S(t)     = 1 - (immune + cases so far / counted share) / population
/// Prior        log R(t) = level + f(t) + step(t) + superspreading(t), in straight lines between knots
/// Observation  y        ~ NegativeBinomial(m, k), for each report
///              m        = completeness × weekday factor × the local I(t) of its days
///              1 / k    = noise × (1 + 5 / the usual count at that time)
///              I(t)     ← I(t) (1 + g (y / m - 1)), once y is seen, with a gain g from 0 to 1
/// Posterior             Laplace's approximation, averaged over the alternatives; see WindowPosterior
/// </code>
/// The priors, most of which are in <see cref="RenewalSettings"/>:
/// <code>
/// level            Normal(0.6, SD 0.7) in the first window and Normal(0, 0.7) later; Normal(0, 2.1) with imports
/// f                none (chance 0.55), a random walk, or a Matérn 3/2 process with a scale of 2 or 5 weeks;
///                  a week's change has an SD of 0.025 to 0.4
/// step             at most one, at odds of 3 to 7 for each 100 days, of size Normal(0, 1.4)
/// superspreading   from an offspring dispersion of 20, 2 or 0.4
/// noise            flat over levels that each multiply a typical count's variance by about 1.5
/// counted share    1 (chance 0.5), 0.85, 0.65, 0.45 or 0.25
/// background       log-normal, with a median of 0.01 cases a day
/// </code>
/// A long series is fitted in overlapping windows, since its noise and the pace of its changes differ from season to
/// season. Nothing is drawn at random. docs/methods.md gives the measured coverage.
/// </remarks>
internal static class RenewalEstimator
{
    // The work grows with the cube of a window's knots.
    private const int KnotsInWindow = 36;

    // The knots nearest to a window's edge are better known from its neighbour.
    private const int OverlappingKnots = 8;

    // Beyond this many windows the curve leaves out the middle of the series.
    private const int MostWindows = 16;

    /// <exception cref="InputException">The model cannot explain the counts.</exception>
    public static RenewalEstimate Estimate(
        RenewalSeries counts,
        RenewalSettings settings,
        CancellationToken cancellation
    )
    {
        GenerationTime generation = counts.Generation;
        double knotDays = Math.Max(counts.Cadence, Math.Clamp(generation.Mean / 2, 2.5, 7));
        List<RenewalWindow> windows = Windows(counts.Reports, generation, knotDays);
        KnotAverage early = EarlyWeights(windows[0], settings);
        var fitted = new WindowResult[windows.Count];
        Cores.For(windows.Count, w =>
        {
            cancellation.ThrowIfCancellationRequested();
            fitted[w] = Fit(windows[w], counts, w == 0 ? early : null, settings);
        });

        List<RenewalPoint> curve = [];
        for (int w = 0; w < windows.Count; w++)
        {
            RenewalWindow window = windows[w];
            double from = w == 0 ? 0 : Handover(windows[w - 1], window),
                until = w + 1 == windows.Count ? double.PositiveInfinity : Handover(window, windows[w + 1]);
            for (int knot = 0; knot < window.Knots; knot++)
            {
                double time = window.Start + knot * window.Spacing;
                if (time >= from && time < until)
                    curve.Add(new RenewalPoint(counts.Origin + Math.Round(time), fitted[w].LogR[knot]));
            }
        }
        return new RenewalEstimate(generation, fitted[0].LogR[^1], curve)
        {
            ChanceOfDistortedEnd = fitted[^1].ChanceOfDistortion,
        };
    }

    private static double Handover(RenewalWindow earlier, RenewalWindow later) =>
        (earlier.Start + earlier.Days + later.Start) / 2.0;

    // The first and the last window are whole, since R0 and the latest R come from them.
    private static List<RenewalWindow> Windows(CountReport[] reports, GenerationTime generation, double knotDays)
    {
        double length = KnotsInWindow * knotDays,
            spare = reports[^1].End - length;
        if (spare <= OverlappingKnots * knotDays)
            return [new RenewalWindow(reports, generation, knotDays)];
        int strides = (int)Math.Ceiling(spare / (length - OverlappingKnots * knotDays));
        List<RenewalWindow> windows = [];
        for (int w = 0; w <= strides; w = Math.Max(w + 1, strides + 2 - MostWindows))
        {
            double start = spare * w / strides;
            CountReport[] own = Array.FindAll(reports, report => report.End > start && report.First < start + length);
            if (own.Length > 0)
                windows.Add(new RenewalWindow(own, generation, knotDays));
        }
        return windows;
    }

    private static WindowResult Fit(
        RenewalWindow window,
        RenewalSeries counts,
        KnotAverage? early,
        RenewalSettings settings
    )
    {
        var fit = new WindowPosterior(window, Candidates(window, counts, settings), settings);
        if (!fit.IsSound)
            throw InputException.LackOfData(
                $"The counts change too abruptly for transmission to explain. Check them with "
                    + $"{new CommandMention("inspect")}."
            );

        List<KnotAverage> averages = [];
        for (int knot = 0; knot < window.Knots; knot++)
        {
            var weights = new double[window.Knots];
            weights[knot] = 1;
            averages.Add(new KnotAverage(weights) { Day = Math.Min(window.Days - 1, (int)(knot * window.Spacing)) });
        }
        if (early is not null)
            averages.Add(early);
        return new WindowResult(fit.LogR([.. averages]), fit.ChanceOf(model => model.Reports != window.Reports));
    }

    // Every course of the susceptibles is combined with every completeness, and every number of earlier cases.
    private static List<CandidateModel> Candidates(RenewalWindow window, RenewalSeries counts, RenewalSettings settings)
    {
        bool isLast = window.Start + window.Days == counts.Reports[^1].End;
        List<(CountReport[], double)> completeness = isLast
            ? RecentReports.Truncated(window, counts)
            : [(window.Reports, 0)];
        List<CandidateModel> models = [];
        foreach ((double[] susceptible, double logPrior) in Depletion.Of(window, counts))
        {
            foreach ((CountReport[] reports, double logChance) in completeness)
            {
                foreach (double earlier in EarlierCases(window, counts))
                    models.Add(new CandidateModel(reports, susceptible, earlier, logPrior + logChance));
            }
        }
        // A nowcast already has its own account of how the last reports err.
        if (isLast && window.Reports[^1].CompletenessError == 0)
        {
            double logChance = Math.Log(settings.ChanceOfShock);
            foreach (CountReport[] shocked in RecentReports.Shocked(window, counts, settings))
            {
                foreach (CandidateModel plain in models.FindAll(one => one.Reports == window.Reports))
                    models.Add(plain with { Reports = shocked, LogPrior = plain.LogPrior + logChance });
            }
        }
        return models;
    }

    // A file that opens with few cases may hold the outbreak's very first, or may have missed some.
    private static double[] EarlierCases(RenewalWindow window, RenewalSeries counts)
    {
        const double None = 1e-3;
        double opening = window.MeanAround(0, window.Reports[0].End);
        return window.Start > 0 || opening > 10 ? [opening]
            : counts.StartsFromNothing ? [None]
            : [opening, None];
    }

    // R0 is this average of log R; RenewalSettings.EarlyCases gives the reasons. A day's weight grows with the cases in
    // a generation at that time, up to that number, so a long trickle before the outbreak counts for little.
    private static KnotAverage EarlyWeights(RenewalWindow window, RenewalSettings settings)
    {
        (int day, double cases) = (0, 0);
        while (day < window.Days && (cases += window.Cases[day]) < settings.EarlyCases)
            day++;
        // A sudden change after the first cases is a response to the outbreak, and no part of R0.
        int lastStep = (int)(day / window.Spacing);
        int days = Math.Min(window.Days, day + (int)Math.Ceiling(settings.EarlyGenerations * window.Generation.Mean));
        var daily = new double[window.Days];
        for (day = 0; day < days; day++)
            daily[day] = Math.Min(1, window.MeanAround(day, day + 1) * window.Generation.Mean / settings.EarlyCases);
        double sum = daily.Sum();
        return new KnotAverage(Array.ConvertAll(window.AtKnots(daily), weight => weight / sum)) { LastStep = lastStep };
    }

    /// <param name="LogR">The effective log R at each knot, and then log R0 if its weights were given.</param>
    private sealed record WindowResult(NormalMixture[] LogR, double ChanceOfDistortion);
}
