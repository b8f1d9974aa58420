using Kermack.Forecasting;

namespace Kermack.Reports;

/// <summary>The options that say what a nowcast estimates.</summary>
internal static class NowcastSpecs
{
    public static readonly OptionSpec<NowcastOptions>[] All =
    [
        new(
            "--max-delay",
            ValueKind.Duration,
            "40d",
            "Take a count as final this long after its date (default: found from the reports).",
            (nowcast, value) => nowcast with { MaxDelay = value.Duration }
        ),
        new(
            "--rolling",
            ValueKind.Duration,
            "7d",
            "Estimate the sum over this time up to each date.",
            (nowcast, value) => nowcast with { Rolling = value.Duration }
        ),
        new(ForecastSpecs.Target.Name, ValueKind.Text, "NAME", ForecastSpecs.Target.Help, (nowcast, value) =>
            nowcast with
            {
                Target = value.Text,
            }
        ),
    ];

    public static NowcastOptions Read(GivenOptions given) => given.Apply(All, new NowcastOptions());
}
