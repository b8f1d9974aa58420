using System.Text.Json;
using Kermack.Data;
using Kermack.Fitting;
using Kermack.Models;

namespace Kermack.Reports;

public static partial class ResultJson
{
    /// <summary>The method, the parameters, what follows from them, the scores and the curves.</summary>
    public static string Of(FitResult fit) => JsonResult.Write(fit.Warnings, json => WriteFields(json, fit));

    /// <summary>The fits of several places.</summary>
    public static string Of(IReadOnlyList<FitResult> fits) => Of(fits, NamedWarnings(fits));

    internal static string Of(IReadOnlyList<FitResult> fits, IEnumerable<Warning> warnings) =>
        JsonResult.Write(warnings, json => json.Objects("places", fits, fit =>
            {
                json.WriteString("location", fit.Series.Name);
                WriteFields(json, fit);
            }));

    internal static IEnumerable<Warning> NamedWarnings(IEnumerable<FitResult> fits) =>
        fits.SelectMany(fit => fit.Warnings.Select(warning => warning.Of(fit.Series.Name)));

    internal static void WriteFields(Utf8JsonWriter json, FitResult fit)
    {
        WriteMethod(json, fit);
        json.Object("parameters", () =>
        {
            foreach (ParameterEstimate parameter in fit.Parameters.DistinctBy(parameter => parameter.Name))
            {
                json.Object(parameter.Name, () =>
                {
                    json.EstimateFields(parameter.Estimate);
                    json.WriteBoolean("fixed", parameter.Source != ParameterSource.Fitted);
                    json.WriteString("source", Choices.Name(parameter.Source));
                });
            }
        });
        WriteDerived(json, fit);
        json.WriteString("r0_credibility", Choices.Name(fit.R0Credibility));
        json.WriteString("rt_credibility", Choices.Name(fit.RtCredibility));
        WriteScore(json, "train", fit.Train);
        WriteScore(json, "test", fit.Test);
        json.Number("effective_parameters", fit.EffectiveParameters);
        json.Number("aicc", fit.Aicc);
        WriteCurves(json, fit);
        WriteFilter(json, fit);
        json.Strings("assumptions", fit.Assumptions);
    }

    private static void WriteMethod(Utf8JsonWriter json, FitResult fit)
    {
        json.WriteString("model", fit.Model.Name);
        json.WriteString("time_unit", fit.TimeUnit);
        json.Day("origin", fit.Axis, fit.Origin);
        json.Number("population", fit.Population);
        json.WriteString("loss", Choices.Name(fit.Options.Loss));
        json.WriteString("solver", Choices.Name(fit.Options.Solver));
        json.WriteString("optimizer", Choices.Name(fit.Options.Optimizer));
        json.WriteString("stop_reason", fit.StopReason);
        json.WriteString("intervals", Choices.Name(fit.Options.Intervals));
        json.Number("level", fit.Options.Level);
        json.WriteBoolean("stochastic", fit.Options.Stochastic);
        if (fit.Chains is not { } chains)
        {
            json.WriteNull("mcmc");
            return;
        }
        json.Object("mcmc", () =>
        {
            json.Number("chains", chains.Chains);
            json.Number("draws", chains.Draws);
            json.Number("r_hat", chains.RHat);
            json.Number("effective_size", chains.EffectiveSize);
        });
    }

    private static void WriteDerived(Utf8JsonWriter json, FitResult fit)
    {
        json.Estimate("r0", fit.R0);
        WritePublished(json, fit.Options.Disease);
        json.Estimate("growth_rate", fit.GrowthRate);
        json.Estimate("doubling_time", fit.DoublingTime);
        json.Estimate("latest_rt", fit.LatestRt);
        json.Estimate("latest_growth_rate", fit.LatestGrowthRate);
        json.Estimate("peak_size", fit.PeakSize);
        json.Object("peak_date", () => WriteDays(json, fit.Axis, fit.PeakDay));
        json.Objects("rt_crossings", fit.RtCrossings, crossing =>
        {
            WriteDays(json, fit.Axis, crossing.Day);
            json.WriteString("direction", crossing.IsFall ? "down" : "up");
        });
    }

    private static void WritePublished(Utf8JsonWriter json, Disease? disease) =>
        json.Objects("published_r0", disease?.PublishedR0 ?? [], range =>
        {
            json.Number("lower", range.Lower);
            json.Number("upper", range.Upper);
            json.WriteString("setting", range.Setting);
            json.WriteString("source", range.Source);
        });

    private static void WriteCurves(Utf8JsonWriter json, FitResult fit)
    {
        int unmodelled = fit.Series.Readings.Count - fit.Rt.Count;
        json.Objects("rt", Enumerable.Range(0, fit.Series.Readings.Count), i =>
        {
            json.Day("date", fit.Axis, fit.Series.Readings[i].Day);
            json.EstimateFields(i < unmodelled ? null : fit.Rt[i - unmodelled].Estimate);
        });
        WriteCurves(json, "varying", fit.Varying, fit.Axis);
        json.Object("fitted", () =>
        {
            foreach (FittedSeries series in fit.Observations)
            {
                json.Objects(series.Observation, series.Points, point =>
                {
                    json.Day("date", fit.Axis, point.Day);
                    json.Number("observed", point.Observed);
                    json.EstimateFields(point.Expected);
                    json.WriteBoolean("held_out", point.IsHeldOut);
                });
            }
        });
    }

    private static void WriteFilter(Utf8JsonWriter json, FitResult fit)
    {
        if (fit.Filter is not { } filter)
        {
            json.WriteNull("filter");
            return;
        }
        json.Object("filter", () =>
        {
            json.Number("particles", filter.Particles);
            json.Number("chain_particles", filter.ChainParticles);
            json.Number("step", fit.Options.Step);
            json.Number("log_likelihood_error", filter.LogLikelihoodError);
            json.Number("chance_over", filter.ChanceOver);
            json.Objects("effective_size", filter.EffectiveSizes, point =>
            {
                json.Day("date", fit.Axis, point.Day);
                json.Number("value", point.Estimate.Value);
            });
            WriteCurves(json, "compartments", fit.Compartments, fit.Axis);
        });
    }

    private static void WriteCurves(Utf8JsonWriter json, string name, IEnumerable<Curve> curves, TimeAxis axis) =>
        json.Object(name, () =>
        {
            foreach (Curve curve in curves)
            {
                json.Objects(curve.Name, curve.Points, point =>
                {
                    json.Day("date", axis, point.Day);
                    json.EstimateFields(point.Estimate);
                });
            }
        });

    private static void WriteDays(Utf8JsonWriter json, TimeAxis axis, Estimate? day)
    {
        json.Day("value", axis, day?.Value);
        json.Day("lower", axis, day?.Lower);
        json.Day("upper", axis, day?.Upper);
    }

    internal static void WriteScore(Utf8JsonWriter json, string name, FitScore? score)
    {
        if (score is null)
        {
            json.WriteNull(name);
            return;
        }
        json.Object(name, () =>
        {
            json.Number("n", score.N);
            json.Number("sse", score.Sse);
            json.Number("rmse", score.Rmse);
            json.Number("log_likelihood", score.LogLikelihood);
        });
    }
}
