using Kermack.Data;

namespace Kermack.Forecasting;

/// <summary>Scores anyone's forecasts against the counts as they were reported.</summary>
/// <example>
/// <code>
/// ScoreResult result = Scorer.Evaluate(HubFile.Open("hub"), "hub", new ScoreOptions { Target = "wk inc flu hosp" });
/// foreach (ModelSkill model in result.League)
///     Console.WriteLine($"{model.Model}: WIS {model.Score.Wis:F1}, relative skill {model.RelativeSkill:F2}");
/// </code>
/// </example>
public static class Scorer
{
    /// <inheritdoc cref="Evaluate(HubFile, CaseFile, ScoreOptions)"/>
    public static ScoreResult Run(HubFile file, CaseFile truth, ReadOptions? reading = null, string? target = null) =>
        Evaluate(file, truth, new ScoreOptions { Reading = reading ?? new(), Target = target });

    /// <summary>Scores forecasts against series that have been read already.</summary>
    /// <param name="truth">A series for each location, matched by name. Daily counts are summed for weekly
    /// forecasts.</param>
    /// <param name="target">Which of the file's targets to score, if it has several.</param>
    /// <exception cref="InputException">The file is not in a hub's layout, or no forecast has an outcome.</exception>
    public static ScoreResult Run(HubFile file, IReadOnlyList<CaseSeries> truth, string? target = null) =>
        truth.Count == 0
            ? throw new InputException("There is no series to score against.")
            : Evaluate(file, match => new CountsAsOutcomes(truth, match), new ScoreOptions { Target = target });

    /// <summary>Matches forecasts to their outcomes on every task column, and scores and ranks the models.</summary>
    /// <param name="truth">A hub's time series or oracle output, or any file of counts.</param>
    /// <exception cref="InputException">The file is not in a hub's layout, or no forecast has an outcome.</exception>
    public static ScoreResult Evaluate(HubFile file, CaseFile truth, ScoreOptions options) =>
        Evaluate(
            file,
            match =>
                options.Reading is { Encoding: null, Sheet: null }
                && new HubTable(truth.AsTable()) is var table
                && TargetData.Reads(table, options.Reading)
                    ? new TargetData([table], match)
                    : new CountsAsOutcomes(truth, match),
            options
        );

    /// <inheritdoc cref="Evaluate(HubFile, CaseFile, ScoreOptions)"/>
    /// <param name="truth">
    /// The path of a file, or the folder of a hub, of its target data or of their partitions.
    /// </param>
    public static ScoreResult Evaluate(HubFile file, string truth, ScoreOptions options)
    {
        string[] paths = TruthFiles(truth);
        if (paths is [var only] && (only == truth || HubFolder.Partitions(only, truth) is []))
            return Evaluate(file, CaseFile.Open(only), options);
        HubTable[] tables = Array.ConvertAll(paths, path => HubTable.Open(path, truth));
        return Array.Find(tables, table => !TargetData.Reads(table, options.Reading)) is { } other
            ? throw new InputException(
                $"'{other.Name}' is not a hub's time series or oracle output, or an option for reading it needs a "
                    + $"single file. Name one file with {Option.Truth}."
            )
            : Evaluate(file, match => new TargetData(tables, match), options);
    }

    internal static string[] TruthFiles(string path) => Directory.Exists(path) ? HubFolder.Outcomes(path) : [path];

    private static ScoreResult Evaluate(HubFile file, Func<TaskMatch, OutcomeSource> open, ScoreOptions options)
    {
        if (options.LogOffset is { } offset && !(options.Scale == ScoreScale.Log && offset is >= 0 and < 1e100))
            throw new InputException(
                $"{Option.LogOffset} goes with {Option.Scale.With(ScoreScale.Log)}, and takes a number that is not "
                    + $"negative."
            );
        List<Warning> warnings = [];
        ModelOutput[] outputs = file.Read(options.Target, options.Reading.DateOrder, warnings);
        var match = new TaskMatch(ForecastChoice.Readable(outputs, file.Name, options), options.Reading);
        OutcomeSource truth = open(match);
        HubForecast[] forecasts = ForecastChoice.OfOneTarget(match.Forecasts, truth, file.Name);
        TaskMatch.RequireDistinct(forecasts, truth);

        double?[] outcomes = [.. ForecastChoice.Outcomes(forecasts, truth)];
        List<ScoredForecast> scored =
        [
            .. forecasts
                .Zip(outcomes, (one, outcome) => outcome is { } known ? new ScoredForecast(one, known) : null)
                .OfType<ScoredForecast>(),
        ];
        if (scored.Count == 0)
        {
            Message cause = truth.Failure ?? "Check that the dates, the targets and the names of places agree.";
            throw new InputException(
                $"No forecast in '{file.Name}' has an outcome. The first is for {forecasts[0]}; the truth "
                    + $"{truth.Extent}. {cause}"
            );
        }
        warnings.AddRange([
            .. outputs.SelectMany(output => output.Warnings).Concat(truth.Warnings).DistinctBy(warning => warning.Code),
            .. match.Warnings(),
            .. ScoreWarnings.LeftOut(outputs, scored),
            .. ScoreWarnings.Of([.. forecasts.Where((_, i) => outcomes[i] is null)], scored, truth, options.Scale),
        ]);
        double? logOffset = options.Scale == ScoreScale.Log ? options.LogOffset ?? 1 : null;
        if (logOffset is { } shift)
            scored = scored.ConvertAll(one => one.Logged(shift));

        string[] models = [.. scored.Select(one => one.Forecast.Model).Distinct()];
        string? baseline = Tournament.Baseline(options.Baseline, models);
        ModelSkill[] league = Tournament.Rank(scored, baseline);
        return new ScoreResult(Scores.Mean(scored.Select(one => one.Score)))
        {
            Target = forecasts[0].Target,
            OutputType = forecasts[0].Type,
            LogOffset = logOffset,
            Unmatched = forecasts.Length - scored.Count,
            ByHorizon = Scores.ByGroup(
                from one in scored
                where one.Forecast.Horizon is not null
                orderby one.Forecast.Horizon
                group one.Score by one.Forecast.Horizon!.Value
            ),
            League = league,
            Baseline = baseline,
            ByModel = Array.ConvertAll(league, model => new GroupScore<string>(model.Model, model.Score)),
            ByLocation = Scores.ByGroup(scored.GroupBy(one => one.Forecast.Location, one => one.Score)),
            Warnings = warnings,
        };
    }
}
