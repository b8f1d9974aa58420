using Kermack.Forecasting;

namespace Kermack.Reports;

/// <summary>The scores of forecasts, from a backtest or from a hub's files.</summary>
internal static class ScoreTables
{
    public const string RelativeKey =
        "'Relative' is WIS over that of the baseline, which repeats the last value; under 1 beats it.";

    /// <summary>A row for each group, such as each place.</summary>
    public static ResultTable By(
        string heading,
        IEnumerable<GroupScore<string>> groups,
        OutputType type = OutputType.Quantile
    ) =>
        groups
            .ToTable()
            .Text(null, heading, group => group.Key)
            .Scores(group => group.Score, type)
            .Number(null, "relative", group => group.Score.RelativeWis, Wording.TwoDecimals);

    /// <param name="step">What a horizon of 1 is shown as, such as the days in a step.</param>
    public static IEnumerable<GroupScore<string>> Horizons(IEnumerable<GroupScore<int>> groups, double step = 1) =>
        groups.Select(group => new GroupScore<string>(Numbers.Show(group.Key * step), group.Score));

    /// <summary>A row for each model, best first.</summary>
    public static ResultTable League(ScoreResult result) =>
        result
            .League.ToTable()
            .Text("model_id", "model", model => model.Model)
            .Text("target", null, _ => result.Target)
            .Text("scale", null, _ => Choices.Name(result.Scale))
            .Scores(model => model.Score, result.OutputType)
            .Number("relative_skill", "skill", model => model.RelativeSkill, Wording.TwoDecimals)
            .Number("scaled_relative_skill", "scaled", model => model.ScaledRelativeSkill, Wording.TwoDecimals);

    /// <summary>What the columns of scores mean.</summary>
    public static string Key(string units = "counts", OutputType type = OutputType.Quantile) =>
        (
            type == OutputType.Sample
                ? "CRPS is the mean continuous ranked probability"
                : "WIS is the mean weighted interval"
        )
        + $" score, in {units}; lower is better. It is the sum of the\n"
        + "intervals' width and of the penalties for forecasts too high and too low. 'Error' is that of the median.";

    private static ResultTable<T> Scores<T>(this ResultTable<T> table, Func<T, Score> read, OutputType type)
    {
        string measure = type == OutputType.Sample ? "crps" : "wis";
        return table
            .Number("n", "n", row => read(row).N)
            .KeepingCase()
            .Number(measure, measure.ToUpperInvariant(), row => read(row).Wis)
            .Number("dispersion", "width", row => read(row).Dispersion)
            .Number("overprediction", "too high", row => read(row).Overprediction)
            .Number("underprediction", "too low", row => read(row).Underprediction)
            .Number("median_error", "error", row => read(row).MedianError)
            .Share("coverage_50", "in 50%", row => read(row).Coverage50)
            .Share("coverage_95", "in 95%", row => read(row).Coverage95);
    }
}
