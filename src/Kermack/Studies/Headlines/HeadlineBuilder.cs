using Kermack.Data;
using Kermack.Fitting;
using Kermack.Forecasting;
using Kermack.Models;

namespace Kermack.Studies;

/// <summary>
/// Makes a <see cref="Headline"/>. This is the one place that decides its direction, and whether it gives an R0.
/// </summary>
internal static class HeadlineBuilder
{
    private const double Probably = 0.75,
        Surely = 0.975;

    // The last counts are called odd if reporting explains them with at least this chance.
    private const double OddEnd = 0.4;

    // R0 is given only if the counts more likely than not began with a rise.
    private const double LeastChanceOfRise = 0.6;

    // A start is slow if R was surely higher, and by about this factor, by the time that the outbreak had passed so
    // many cases.
    private const double LaterRise = 1.5,
        EstablishedCases = 300;

    /// <param name="fit">The compartmental fit, if there is one.</param>
    /// <param name="wholeCurve">False keeps only the last point of the curve of Rt, whose intervals are costly.</param>
    public static Headline Build(
        CaseSeries series,
        AnalysisOptions analysis,
        FitResult? fit,
        RenewalSettings settings,
        CancellationToken cancellation,
        bool wholeCurve = true
    )
    {
        (series, FitOptions options, double? total) = (NowcastSeries.Of(series), analysis.Fit, series.Total);
        var generation = GenerationChoice.Make(options, fit);
        var bare = new Headline(new EpidemicCurve(series, generation.Time))
        {
            Generation = generation,
            Level = options.Level,
            Delay = analysis.Delay,
            Total = total,
        };
        if (bare.Phase == OutbreakPhase.Sporadic && series.Imported is null)
            return bare with
            {
                WhyNoRt = "The cases are too few and scattered to show a trend.",
                WhyNoR0Text = "They show no chains of transmission, so there is no R0.",
            };

        RenewalEstimate estimate;
        try
        {
            estimate = RenewalEstimator.Estimate(
                new RenewalSeries(series, generation.Time) { Susceptibles = SusceptiblesOf(series, options, fit) },
                settings,
                cancellation
            );
        }
        catch (InputException error) when (error.IsLackOfData)
        {
            return bare with { WhyNoRt = error.Text, WhyNoR0Text = "Nor do the data give an R0." };
        }

        if (bare.Phase == OutbreakPhase.Finished)
        {
            // Among the last stray cases R would be only the prior's guess, so it is read where they begin.
            RenewalEstimate informed = bare.Counts.LastBusyDay(generation.Time) is { } busy
                ? estimate.Until(busy + generation.Time.Mean / 2)
                : estimate;
            if (
                bare.Counts.IsSilent
                || Math.Max(informed.Latest.LogR.ChanceAbove(0), estimate.Latest.LogR.ChanceAbove(0)) <= Probably
            )
                estimate = informed;
            else
                bare = bare with { Phase = OutbreakPhase.Running };
        }
        Estimate r0 = estimate.Number(estimate.LogR0, options.Level),
            earlyGrowth = estimate.GrowthRate(estimate.LogR0, options.Level);
        Message? whyNoR0 = WhyNoR0(bare, estimate, r0, earlyGrowth.Value, fit);
        bool isCurrent = estimate.Latest.Day >= bare.Counts.Latest?.Day;
        if (analysis.Delay is { } delay)
            estimate = estimate.DatedByInfection(delay);
        CurvePoint[] curve =
        [
            .. estimate
                .Curve.TakeLast(wholeCurve ? int.MaxValue : 1)
                .Select(point => new CurvePoint(point.Day, estimate.Number(point.LogR, options.Level))),
        ];
        Headline headline = bare with
        {
            Direction = DirectionOf(estimate.Latest.LogR.ChanceAbove(0), curve[^1].Estimate),
            Rt = curve[^1].Estimate,
            GrowthRate = estimate.GrowthRate(estimate.Latest.LogR, options.Level),
            RtCurve = curve,
            IsCurrent = isCurrent,
            HasOddEnd = isCurrent && !series.Judged.MayBeUnfinished && estimate.ChanceOfDistortedEnd > OddEnd,
            R0 = whyNoR0 is null ? r0 : null,
            EarlyGrowthRate = whyNoR0 is null ? earlyGrowth : null,
            WhyNoR0Text = whyNoR0,
        };
        // The end of an outbreak that is plainly over can be too short to show the R that ended it.
        if (bare.Counts.IsSilent && headline.Direction is not (Direction.Shrinking or Direction.ProbablyShrinking))
            headline = headline with
            {
                Direction = Direction.Unclear,
                Rt = null,
                GrowthRate = null,
                RtCurve = [],
                WhyNoRt = "The last cases are too few to give an Rt.",
            };
        return headline with { Disagreement = fit is null ? null : ModelDisagreement.Of(headline, fit) };
    }

    // The population is scaled to the people who would be counted if they fell ill.
    private static Susceptibles? SusceptiblesOf(CaseSeries series, FitOptions options, FitResult? fit)
    {
        if (
            series.Kind == SeriesKind.Prevalence
            || (fit?.Population ?? options.Population ?? series.Population) is not { } people
        )
            return null;
        double share = fit?.Fitted.ReportedShare ?? 1;
        return new Susceptibles(
            share * people,
            share * (fit?.Model ?? options.Model ?? Model.BuiltIn("sir")).GivenImmune(options.Set)
        );
    }

    private static Direction DirectionOf(double chanceOfGrowth, Estimate rt) =>
        chanceOfGrowth > Surely && rt.Lower > 1 ? Direction.Growing
        : chanceOfGrowth > Probably ? Direction.ProbablyGrowing
        : 1 - chanceOfGrowth > Surely && rt.Upper < 1 ? Direction.Shrinking
        : 1 - chanceOfGrowth > Probably ? Direction.ProbablyShrinking
        : Direction.Unclear;

    private static Message? WhyNoR0(
        Headline headline,
        RenewalEstimate estimate,
        Estimate r0,
        double earlyGrowth,
        FitResult? fit
    )
    {
        CaseSeries series = headline.Counts.Series;
        if (headline.Phase == OutbreakPhase.Recurring)
            return "Years of an endemic or seasonal disease give no R0, since many people were immune throughout.";
        if (
            fit?.Checks.FastStart is not null
            || RateChecks.IsJumpInReporting(Math.Log(2) / earlyGrowth, series.Total ?? 0)
        )
            return $"There is no R0: the first counts rise so fast that reporting was probably catching up. Start "
                + $"after that with {Option.From}.";

        double start = Math.Log(Math.Max(r0.Value, 1)),
            until = headline.Counts.DayOfCase(EstablishedCases) + estimate.Generation.Mean;
        RenewalPoint? higher = estimate
            .Curve.Where(point =>
                point.Day <= until
                && point.LogR.ChanceAbove(start) > Surely
                && point.LogR.Median > start + Math.Log(LaterRise)
            )
            .MaxBy(point => point.LogR.Median);
        if (higher is not null)
        {
            return $"There is no R0: the first cases were a trickle, probably imported or partly missed. R was near "
                + $"{Numbers.Show(Math.Exp(higher.LogR.Median), 2)} on {series.Axis.Name(higher.Day)}, as the outbreak "
                + $"took hold; start shortly before then with {Option.From}.";
        }
        // Known imports explain the first cases, so then an R0 below 1 is a finding.
        if (series.Imported is null && estimate.LogR0.ChanceAbove(0) < LeastChanceOfRise)
            return "There is no R0: the counts do not rise from one generation to the next at first. The file may "
                + "lack the first cases, or these may share one source.";
        return null;
    }
}
