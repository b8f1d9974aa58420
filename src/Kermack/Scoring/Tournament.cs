namespace Kermack.Forecasting;

/// <summary>One model's line in a league table.</summary>
public sealed class ModelSkill
{
    internal ModelSkill(string model, Score score) => (Model, Score) = (model, score);

    /// <summary>
    /// The name from the column of models, or else from the file or its folder; empty if there is none.
    /// </summary>
    public string Model { get; }

    /// <summary>Its scores over all its own forecasts.</summary>
    public Score Score { get; }

    /// <summary>
    /// The geometric mean of its ratios of mean scores to each model, itself included, over the tasks that both
    /// forecast. Below 1 is better than the field. It is null if no other model shares a task with it, or if one of a
    /// pair made no error at all.
    /// </summary>
    public double? RelativeSkill { get; internal init; }

    /// <summary>The relative skill over that of the baseline; null without one.</summary>
    public double? ScaledRelativeSkill { get; internal init; }
}

/// <summary>Ranks models that did not all forecast the same tasks, as scoringutils' pairwise comparisons do.</summary>
internal static class Tournament
{
    /// <returns>The models, best first.</returns>
    public static ModelSkill[] Rank(IReadOnlyList<ScoredForecast> scored, string? baseline)
    {
        GroupScore<string>[] models = Scores.ByGroup(scored.GroupBy(one => one.Forecast.Model, one => one.Score));
        Dictionary<string, int> index = models.Index().ToDictionary(model => model.Item.Key, model => model.Index);

        // Row i holds the summed score of model i on the tasks that it shares with each other model.
        double[][] sums = Array.ConvertAll(models, _ => new double[models.Length]);
        foreach (var task in scored.GroupBy(one => one.Forecast.Task))
        {
            (int Model, double Wis)[] entries =
            [
                .. task.GroupBy(one => index[one.Forecast.Model], (model, own) => (model, own.Average(one => one.Wis))),
            ];
            foreach ((int model, double wis) in entries)
            {
                foreach ((int other, _) in entries)
                    sums[model][other] += wis;
            }
        }

        double? Skill(int model)
        {
            double[] logRatios =
            [
                .. Enumerable
                    .Range(0, models.Length)
                    .Where(other => other != model && sums[model][other] + sums[other][model] > 0)
                    .Select(other => Math.Log(sums[model][other] / sums[other][model])),
            ];
            return logRatios.Length > 0 && logRatios.All(double.IsFinite)
                ? Math.Exp(logRatios.Sum() / (logRatios.Length + 1))
                : null;
        }

        double? ofBaseline = baseline is null ? null : Skill(index[baseline]);
        ModelSkill Line(GroupScore<string> model, int i) =>
            new(model.Key, model.Score) { RelativeSkill = Skill(i), ScaledRelativeSkill = Skill(i) / ofBaseline };
        return
        [
            .. models
                .Select(Line)
                .OrderBy(line => line.RelativeSkill ?? double.MaxValue)
                .ThenBy(line => line.Score.Wis),
        ];
    }

    /// <summary>The baseline that was named, or else the one model that calls itself so.</summary>
    public static string? Baseline(string? named, string[] models)
    {
        if (named is null)
        {
            string[] candidates = Array.FindAll(models, model =>
                model.Contains("baseline", StringComparison.OrdinalIgnoreCase)
            );
            return candidates is [var only] && models.Length > 1 ? only : null;
        }
        if (models.Length < 2)
            throw new InputException(
                $"{Option.Baseline.LeaveOut()} compares models, and only one was scored. Give a folder of several, or "
                    + $"leave it out."
            );
        return models.Contains(named)
            ? named
            : throw new InputException(
                $"{Option.Baseline}: no forecast of '{named}' was scored. {Spelling.Hint(named, models)}"
            );
    }
}
