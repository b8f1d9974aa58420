using System.Collections;
using System.Reflection;
using Kermack.Data;
using Kermack.Fitting;

namespace Kermack.Studies;

/// <summary>
/// Decides whether a compartmental fit could change a headline's Rt, so that an overview can skip the fit where it
/// cannot. A fit gives the headline only a generation time and the share that is reported. The usual fit settles
/// neither, unless it has no disease and leaves recovery free: with a population, with the number ill, or with
/// transmission held constant.
/// </summary>
internal static class FitInfluence
{
    // These leave a fit the usual one. Any other option, a new one included, calls for the fit once it is given. So an
    // option that is missing here costs time, but cannot make an overview differ from the full report.
    private static readonly string[] LeaveFitUsual =
    [
        nameof(FitOptions.Disease),
        nameof(FitOptions.Population),
        nameof(FitOptions.Origin),
        nameof(FitOptions.Observe),
        nameof(FitOptions.Inputs),
        nameof(FitOptions.TimeInRows),
        nameof(FitOptions.Holdout),
        nameof(FitOptions.ConstantTransmission),
        nameof(FitOptions.Weekday),
        nameof(FitOptions.Loss),
        nameof(FitOptions.Solver),
        nameof(FitOptions.Step),
        nameof(FitOptions.MaxIterations),
        nameof(FitOptions.Noise),
        nameof(FitOptions.Particles),
        nameof(FitOptions.Seed),
        nameof(FitOptions.Intervals),
        nameof(FitOptions.Level),
        nameof(FitOptions.Draws),
        nameof(FitOptions.Progress),
    ];

    public static bool IsPossible(CaseSeries series, FitOptions options)
    {
        bool freesRates =
            options.ConstantTransmission
            || series.Kind == SeriesKind.Prevalence
            || (options.Population ?? series.Population) is not null;
        bool IsGiven(PropertyInfo option) =>
            option.GetValue(options) is IEnumerable items and not string
                ? items.Cast<object>().Any()
                : !Equals(option.GetValue(options), option.GetValue(new FitOptions()));
        return (options.Disease is null && freesRates)
            || typeof(FitOptions)
                .GetProperties()
                .Any(option => !LeaveFitUsual.Contains(option.Name) && IsGiven(option));
    }
}
