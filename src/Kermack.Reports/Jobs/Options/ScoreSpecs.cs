using Kermack.Forecasting;

namespace Kermack.Reports;

/// <summary>The options that say which forecasts to score, and how.</summary>
internal static class ScoreSpecs
{
    public static readonly OptionSpec<ScoreOptions>[] All =
    [
        new(
            "--target",
            ValueKind.Text,
            "NAME",
            "Which target to score, if the forecasts have several.",
            (score, value) => score with { Target = value.Text }
        ),
        new(
            "--output-type",
            typeof(OutputType),
            "quantile|sample",
            "Which rows to score. Default: quantiles, if there are any.",
            (score, value) => score with { OutputType = (OutputType)value.Choice }
        ),
        new(
            "--scale",
            typeof(ScoreScale),
            "natural|log",
            "Score the values (default), or log(value + 1), so that small places count as much.",
            (score, value) => score with { Scale = (ScoreScale)value.Choice }
        ),
        new("--log-offset", ValueKind.Number, "X", "With --scale log: add this in place of 1.", (score, value) =>
            score with
            {
                LogOffset = value.Number,
            }
        ),
        new(
            "--baseline",
            ValueKind.Text,
            "MODEL",
            "The model that skill is scaled to. Default: the one with 'baseline' in its name.",
            (score, value) => score with { Baseline = value.Text }
        ),
    ];

    public static ScoreOptions Read(GivenOptions given) =>
        given.Apply(All, new ScoreOptions { Reading = ReadingSpecs.Read(given) });
}
