using Kermack.Data;
using Kermack.Models;
using Kermack.Solvers;

namespace Kermack.Fitting;

/// <summary>
/// Turns one place's share of a solution into a <see cref="FitResult"/>: intervals, checks, and days for times.
/// </summary>
internal sealed class ResultBuilder
{
    // An upper end beyond this says only that there is none.
    private const double MostTellingR = 1000;

    private readonly PlaceModel place;
    private readonly IntervalEstimator intervals;
    private readonly PlaceFit fitted;
    private readonly DerivedQuantities derived;
    private readonly Identifiability identifiability;
    private readonly Warning? alternative;
    private readonly PathSummary? paths;

    public ResultBuilder(PlaceFit fitted)
    {
        (this.fitted, place, intervals) = (fitted, fitted.Place, fitted.Intervals);
        derived = DerivedQuantities.Of(fitted);
        identifiability = new Identifiability(fitted, derived);
        paths = place.Options.Stochastic ? new PathSummary(fitted, derived) : null;
        // Each of these steps may overrule the intervals that the steps before it set.
        if (paths is null)
            intervals.Fill(fitted, derived);
        else
            paths.Fill();
        identifiability.ForgetIntervals(keepDirect: intervals.Method == IntervalMethod.Profile);
        alternative = AlternativeOptima.Admit(fitted, derived);
        if (place.Roles.AssumesGenerationTime)
            RateChecks.AllowForGenerationTime(derived);
        foreach (Quantity number in derived.Rt.Append(derived.R0).Where(number => number.Upper > MostTellingR))
            number.SetInterval(number.Lower, null);
    }

    /// <param name="notConverged">The finding for the whole fit, which may span several places.</param>
    public FitResult Build(Warning? notConverged)
    {
        FittedSeries[] series = [.. place.Targets.Select((_, i) => Series(i))];
        CurvePoint[] rt = double.IsNaN(derived.R0.Value) ? [] : RtAtReadings(place.Targets[0].Series);
        double freedom = place.Coordinates.Sum(k => fitted.Covariance.Freedom(k, 1));
        FitScore train = Score(series, heldOut: false)!;
        bool hasPeak = !(derived.PeakTime.Upper - derived.PeakTime.Lower > place.Data.LastFittedTime);
        FilterSummary? filter = Filter();
        FitChecks checks = Check(series, rt, notConverged, filter);
        FitOptions applied = place.Options;
        if (fitted.Solution.IsCoarse)
            applied = applied with { Intervals = IntervalMethod.None };
        return new FitResult(new FittedModel(fitted), applied, checks)
        {
            HasIntervals = intervals.Exist,
            Parameters =
            [
                .. derived.Parameters.Select(p => new ParameterEstimate(p.Name, p.Quantity.Estimate, p.Source)),
                .. Dispersion(),
            ],
            R0 = derived.R0.EstimateIfAny,
            GrowthRate = derived.EarlyGrowth.EstimateIfAny,
            LatestGrowthRate = derived.LatestGrowth.EstimateIfAny,

            LatestRt = derived.LatestRt.EstimateIfAny,
            PeakSize = hasPeak ? derived.PeakSize.EstimateIfAny : null,
            PeakDay =
                hasPeak && derived.PeakTime.EstimateIfAny is { } time
                    ? new Estimate(Day(time.Value)!.Value, Day(time.Lower), Day(time.Upper))
                    : null,
            Rt = rt,
            RtCrossings = Crossing.Find(
                Points(derived.Rt, derived.OutputTimes.IndexOf(place.Data.LastFittedTime) + 1),
                hasBand: intervals.Exist
            ),
            Observations = series,
            Compartments =
            [
                .. place
                    .Model.Declared.Select((compartment, i) => Curve(compartment.Name, derived.Compartments[i]))
                    .Where((_, i) => place.Setup.Population is not null || !place.Model.Compartments[i].IsRemainder),
            ],
            Varying =
            [
                .. derived
                    .OutputTimes.Scheduled.Zip(derived.Varying, (i, values) =>
                        (Parameter: place.Setup.Parameters[i], Values: values)
                    )
                    .Where(one => one.Parameter.Role != ParameterRole.Switch)
                    .Select(one => Curve(one.Parameter.Name, one.Values)),
            ],
            Train = train,
            Test = Score(series, heldOut: true),
            EffectiveParameters = freedom,
            Aicc = Aicc(train, freedom),
            StopReasonText = fitted.Solution.StopReason,
            Chains = intervals.Chains,
            Filter = filter,
            Assumptions = Assumptions.Of(fitted),
            Warnings =
            [
                .. place
                    .Targets.SelectMany(target => target.Series.Warnings)
                    .Concat(place.Data.Warnings)
                    .Concat(place.Model.Groups?.Warnings ?? [])
                    .Concat(checks.Warnings)
                    .Distinct(),
            ],
        };
    }

    private FitChecks Check(FittedSeries[] series, CurvePoint[] rt, Warning? notConverged, FilterSummary? filter) =>
        new()
        {
            UnstableSolver = Instability(),
            NotConverged = notConverged,
            AtBound = SearchChecks.AtBound(fitted),
            ImplausibleRate = RateChecks.Implausible(fitted),
            R0Mismatch = RateChecks.R0Mismatch(fitted),
            Start = R0Objection.Of(fitted, derived, rt),
            NotIdentifiable =
            [
                .. RateChecks.Confounded(place).Prepend(identifiability.Warning() ?? alternative).OfType<Warning>(),
            ],
            PoorFit = [.. ResidualChecks.PoorFit(fitted, series)],
            Residuals = [.. ResidualChecks.Noise(fitted, series)],
            PoorMixing = SearchChecks.PoorMixing(intervals.Chains, place.Options.Stochastic),
            ChanceMatters = StochasticChecks.ChanceMatters(fitted, derived, series),
            FilterCollapsed = StochasticChecks.Collapse(filter, place.Clock.Axis),
            ValueChains = fitted.Solution.Posterior?.Diagnostics,
            IsR0Open = intervals.Exist && derived.R0 is { Moves: true, Lower: null, Upper: null },
        };

    private FilterSummary? Filter()
    {
        if (fitted.Solution.Measured is not { } measured)
            return null;
        (FilterPlan plan, FilterResult result) = measured.Value.Of(place);
        return new FilterSummary
        {
            Particles = measured.Particles,
            ChainParticles = intervals.Chains is null ? null : measured.Likelihood.Particles,
            LogLikelihoodError = measured.ErrorOf(place),
            EffectiveSizes =
            [
                .. plan.Stages.Zip(result.EffectiveSizes, (stage, size) =>
                    new CurvePoint(stage.Data[0].Observation.Day, new Estimate(size))
                ),
            ],
            ChanceOver = paths!.ChanceOver,
        };
    }

    private Warning? Instability()
    {
        Warning? found = null;
        for (int at = 0; at < derived.OutputTimes.Times.Length && found is null; at++)
        {
            double day = place.Clock.Day(derived.OutputTimes.Times[at]);
            Func<string> when = () => place.Clock.Axis.Name(day);
            foreach ((int i, Quantity[] sizes) in derived.Compartments.Index())
                found ??= Stability.Check(
                    place.Options.Solver,
                    place.Model.Compartments[i].Name,
                    sizes[at].Value,
                    when
                );
        }
        return found;
    }

    private double? Day(double? time) => time is { } known ? place.Clock.Day(known) : null;

    private Curve Curve(string name, Quantity[] values) => new(name, Points(values, values.Length));

    private CurvePoint[] Points(Quantity[] values, int count)
    {
        var points = new CurvePoint[count];
        for (int at = 0; at < count; at++)
            points[at] = new CurvePoint(place.Clock.Day(derived.OutputTimes.Times[at]), values[at].Estimate);
        return points;
    }

    private CurvePoint[] RtAtReadings(CaseSeries series) =>
        Array.ConvertAll(
            Array.FindAll<Reading>([.. series.Readings], row => row.Day >= place.Clock.Origin),
            row => new CurvePoint(row.Day, derived.Rt[derived.OutputTimes.IndexOf(place.Clock.Time(row.Day))].Estimate)
        );

    private FittedSeries Series(int t)
    {
        Target target = place.Targets[t];
        ObservationModel scatter = fitted.ScatterOf(t);
        double noise = fitted.NoiseOf(t),
            z = Wald.CriticalValue(place.Options.Level);
        FittedPoint Point(Observation observation, int i)
        {
            Quantity mean = derived.Means[t][i];
            double variance = scatter.Variance(mean.Value, noise) + mean.StandardError * mean.StandardError;
            // Far from the data the curve's own band is lopsided, and wider than two moments can show.
            double lower = Math.Min(scatter.Quantile(mean.Value, variance, -z), mean.Lower ?? double.MaxValue);
            double upper = Math.Max(scatter.Quantile(mean.Value, variance, z), mean.Upper ?? 0);
            return new FittedPoint
            {
                Day = observation.Day,
                Days = observation.Days,
                Observed = observation.Value,
                Expected = mean.Estimate,
                Predicted = double.IsFinite(upper - lower)
                    ? new Estimate(mean.Value, lower, upper)
                    : new Estimate(mean.Value),
                Residual = paths?.Residual(t, i) ?? scatter.Residual(observation.Value, mean.Value, noise),
                IsHeldOut = i >= target.FittedCount,
            };
        }

        FittedPoint[] points = [.. target.Data.Select(Point)];
        return new FittedSeries(target.Observable.Name, target.Series, target.Observable.IsFlow, points);
    }

    private FitScore? Score(FittedSeries[] series, bool heldOut)
    {
        (int n, double squares, double logLikelihood) = (0, 0, 0);
        for (int t = 0; t < series.Length; t++)
        {
            double noise = fitted.NoiseOf(t);
            for (int i = 0; i < series[t].Points.Count; i++)
            {
                FittedPoint point = series[t].Points[i];
                if (point.IsHeldOut != heldOut)
                    continue;
                (double observed, double mean) = (point.Observed, point.Expected.Value);
                (n, squares) = (n + 1, squares + (observed - mean) * (observed - mean));
                logLikelihood += heldOut
                    ? place.Targets[t].Data[i].Weight
                        * (paths?.LogPredictive(t, i) ?? fitted.ScatterOf(t).LogDensity(observed, mean, noise))
                    : 0;
            }
        }
        if (!heldOut)
            logLikelihood = fitted.Solution.At.Likelihood.LogLikelihoodOf(place);
        return n == 0 ? null : new FitScore(n, squares, place.Options.Loss == Loss.Sse ? null : logLikelihood);
    }

    // AICc = 2 k n / (n - k - 1) - 2 log L. Running sums share their cases, so they have no true likelihood.
    private double? Aicc(FitScore train, double freedom)
    {
        double k = freedom + Dispersion().Count(dispersion => dispersion.Source == ParameterSource.Fitted);
        return place.Targets.Any(target => target.IsRunningSum) || train.N <= k + 1
            ? null
            : 2 * k * train.N / (train.N - k - 1) - 2 * train.LogLikelihood;
    }

    private IEnumerable<ParameterEstimate> Dispersion()
    {
        for (int t = 0; t < place.Targets.Length && place.Options.Loss == Loss.Negbin; t++)
        {
            int series = fitted.SeriesOf(t);
            bool isFitted = double.IsNaN(fitted.Problem.Slices[series].GivenNoise);
            yield return new(
                place.Targets[t].Own(Dispersions.Name),
                intervals.Dispersion(series),
                isFitted ? ParameterSource.Fitted : ParameterSource.Fixed
            );
        }
    }
}
