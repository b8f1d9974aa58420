using Kermack.Data;
using Kermack.Fitting;
using Kermack.Forecasting;
using Kermack.Models;

namespace Kermack.Studies;

/// <summary>
/// Makes a <see cref="Headline"/>. This is the one place that decides its direction. It gives an R0 unless there is an
/// <see cref="R0Objection"/>.
/// </summary>
internal static class HeadlineBuilder
{
    private const double Probably = 0.75,
        Surely = 0.975;

    // The last counts are called odd if reporting explains them with at least this chance, and if they are a
    // quarter higher or a fifth lower than expected. In a smooth series a smaller break stands out by chance.
    private const double OddEnd = 0.4,
        OddRatio = 1.25;

    /// <param name="fit">The compartmental fit, if there is one.</param>
    /// <param name="wholeCurve">False keeps only the last point of the curve of Rt, whose intervals are costly.</param>
    public static Headline Build(
        CaseSeries series,
        AnalysisOptions analysis,
        FitResult? fit,
        RenewalSettings settings,
        CancellationToken cancellation,
        bool wholeCurve = true
    ) => WithVerdict(series, analysis, fit, settings, cancellation, wholeCurve).Headline;

    /// <summary>
    /// The headline, and the verdict on R0 that a report gives to its fits too. The renewal model decides, since a fit
    /// reads R0 on the first day alone and often cannot tell. Where that model cannot run, the fit's own verdict stands.
    /// </summary>
    public static (Headline Headline, R0Objection? Objection) WithVerdict(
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
            return (
                bare with
                {
                    WhyNoRt = "The cases are too few and scattered to show a trend.",
                    WhyNoR0Text = "They show no chains of transmission, so there is no R0.",
                },
                R0Objection.TooFewCases
            );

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
            return (
                bare with
                {
                    WhyNoRt = error.Text,
                    WhyNoR0Text = fit?.Checks.Start?.Sentence ?? "Nor do the counts alone give an R0.",
                },
                fit?.Checks.Start
            );
        }

        // Nobody in the data infected the first cases after a silence, so only a vast R could explain them.
        FlareUp? flare = bare.Counts.FlareUp is { } last && last.IsTooEarly(estimate) ? last : null;
        RenewalEstimate whole = estimate;
        if (flare is not null)
        {
            double? busy = bare.Counts.LastBusyDay(generation.Time, before: flare.SilentFrom);
            estimate = estimate.Until(busy + generation.Time.Mean / 2 ?? flare.SilentFrom);
            whole = busy is null ? whole : estimate;
            bare = bare with { Phase = bare.Phase == OutbreakPhase.Finished ? OutbreakPhase.Running : bare.Phase };
        }
        else if (bare.Phase == OutbreakPhase.Finished)
        {
            // Among the last stray cases R would be only the prior's guess, so it is read where they begin.
            RenewalEstimate informed = bare.Counts.LastBusyDay(generation.Time) is { } busy
                ? estimate.Until(busy + generation.Time.Mean / 2)
                : estimate;
            if (
                bare.Counts.IsSilent
                || Math.Max(informed.Latest.LogR.ChanceAbove(0), estimate.Latest.LogR.ChanceAbove(0)) <= Probably
            )
                whole = estimate = informed;
            else
                bare = bare with { Phase = OutbreakPhase.Running };
        }
        Estimate r0 = estimate.Number(estimate.LogR0, options.Level),
            earlyGrowth = estimate.GrowthRate(estimate.LogR0, options.Level);
        R0Objection? objection = ObjectionTo(series, whole, r0.Value, earlyGrowth.Value);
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
            HasOddEnd =
                isCurrent
                && !series.Judged.MayBeUnfinished
                && estimate.ChanceOfDistortedEnd > OddEnd
                && series.Judged.OddRuns.Any(run => Math.Abs(run.Size) > Math.Log(OddRatio)),
            R0 = objection is null ? r0 : null,
            EarlyGrowthRate = objection is null ? earlyGrowth : null,
            WhyNoR0Text = objection?.Sentence,
        };
        if (flare is not null)
            headline = headline with
            {
                Direction = Direction.Unclear,
                Rt = null,
                GrowthRate = null,
                HasOddEnd = false,
                IsNewFlareUp = true,
                WhyNoRt =
                    $"New {HeadlineWords.Noun(series)} came {HeadlineWords.When(flare.First, series)}, after "
                    + $"{Words.Whole(flare.SilentDays)} days with none. It is too early for a trend.",
            };
        // The end of an outbreak that is plainly over can be too short to show the R that ended it.
        else if (bare.Counts.IsSilent && headline.Direction is not (Direction.Shrinking or Direction.ProbablyShrinking))
            headline = headline with
            {
                Direction = Direction.Unclear,
                Rt = null,
                GrowthRate = null,
                RtCurve = [],
                WhyNoRt = "The last cases are too few to give an Rt.",
            };
        return (headline with { Disagreement = fit is null ? null : ModelDisagreement.Of(headline, fit) }, objection);
    }

    // The population is scaled to the people who would be counted if they fell ill, and a rate to its cases.
    private static Susceptibles? SusceptiblesOf(CaseSeries series, FitOptions options, FitResult? fit)
    {
        if (
            series.Kind == SeriesKind.Prevalence
            || (fit?.Population ?? Fitter.PopulationOf(series, options)) is not { } people
        )
            return null;
        double share = (fit?.Fitted.ReportedShare ?? 1) * series.Judged.CasesPerUnit;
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

    private static R0Objection? ObjectionTo(CaseSeries series, RenewalEstimate estimate, double r0, double growth) =>
        R0Objection.Of(
            series,
            new DailyR(estimate.Curve[0].Day, r0, value => estimate.LogR0.ChanceAbove(Math.Log(value))),
            growth,
            estimate.Curve.Select(point => new DailyR(point.Day, Math.Exp(point.LogR.Median), value =>
                point.LogR.ChanceAbove(Math.Log(value))
            )),
            estimate.Generation.Mean
        );
}
