using Kermack.Data;

namespace Kermack.Forecasting;

/// <summary>Forecasts one subject after another, and lays the results out as a hub's rows.</summary>
internal sealed class SubmissionDraft(HubRound round, HubData data, HubOptions options)
{
    private readonly List<HubRow> rows = [];
    private readonly List<(HubSubject, ForecastSet)> parts = [];
    private readonly List<Warning> gathered = [];
    private readonly Dictionary<string, int> paths = [];
    private InputException? failure;

    /// <summary>A subject that cannot be forecast gets a warning, and stops none of the others.</summary>
    public void Add(HubSubject subject, CancellationToken cancellation)
    {
        int before = rows.Count;
        try
        {
            List<Warning> own = [];
            parts.Add((subject, Forecast(subject, own, cancellation)));
            gathered.AddRange(own.Distinct().Select(warning => warning.Of(subject.Name)));
        }
        catch (InputException error)
        {
            rows.RemoveRange(before, rows.Count - before);
            failure ??= error;
            gathered.Add(new Warning(WarningCodes.SeriesFailed, error.Text).Of(subject.Name));
        }
    }

    public HubSubmission Finish() => parts.Count > 0 ? new(round, rows, parts, gathered) : throw failure!;

    private ForecastSet Forecast(HubSubject subject, List<Warning> warnings, CancellationToken cancellation)
    {
        double? zero = options.HorizonZero is { } date ? TimeAxis.Dated.Parse(date, Option.HorizonZero) : null;
        if (Math.Abs((zero ?? round.ReferenceDay) - round.ReferenceDay) > 62)
            throw new InputException(
                $"{Option.HorizonZero} is far from this round's date, {round.Reference}. Give the date for this round."
            );
        Dictionary<double, int> horizons = round.Horizons(subject.Task, subject.Target, zero, warnings);
        double lastEnd = horizons.Keys.Max();
        CaseSeries[] Known(IEnumerable<CaseSeries> all) =>
            [.. all.Select(one => HubData.InSteps(one, subject.Target, lastEnd, round.Deadline)).OfType<CaseSeries>()];

        SeriesResults<CaseSeries> read = data.Read(subject);
        CaseSeries[] series = Known(HubSuitability.Places(read.Values, subject, data, warnings));
        HubSuitability.Require(series, subject, round, lastEnd);
        CaseSeries[]? leads = options.Lead is null ? null : Known(data.Read(subject, options.Lead).Values);
        Forecaster.RequireOtherColumn(series, leads);
        ForecastOptions forRound = options.Forecast with
        {
            ReferenceDate = round.Reference,
            Target = subject.Target.Name,
            Horizon = Duration.Days(Math.Max(1, lastEnd - round.ReferenceDay)),
        };
        ForecastSet set = Forecaster.ForecastAll(series, forRound, leads, cancellation);
        Forecast[] forecasts =
        [
            .. set.Forecasts.Select(one => one.WithHorizons(horizons)).Where(one => one.Steps.Count > 0),
        ];
        if (forecasts.Length == 0)
            throw new InputException(
                $"The data already cover every horizon of the round of {round.Reference}. Give a later "
                    + $"{Option.ReferenceDate}."
            );
        warnings.AddRange([.. Warning.Merge(read.Failures.Select(one => (one.Name, one.Warning))), .. set.Warnings]);
        foreach (Forecast forecast in forecasts)
            AddRows(subject, forecast, horizons, warnings);
        warnings.AddRange(HubSuitability.Approximations(subject));
        return new ForecastSet(forecasts, set.Warnings);
    }

    private void AddRows(
        HubSubject subject,
        Forecast forecast,
        Dictionary<double, int> horizons,
        List<Warning> warnings
    )
    {
        string location = data.LocationOf(forecast.Series, subject)!;
        foreach ((double day, int horizon) in horizons)
        {
            Quantiles? quantiles = forecast.Steps.FirstOrDefault(step => step.Day == day)?.Quantiles;
            if (quantiles is null && subject.Task[HubColumns.Horizon].Required.Contains(Numbers.Exact(horizon)))
                quantiles = Reported(forecast.Series, day, horizon, warnings);
            if (quantiles is null)
                continue;
            RoundRules rules = round.Rules;
            string Cell(string column) =>
                subject.Task[column].All.Length == 0 ? "NA"
                : column == rules.ReferenceColumn ? round.Reference
                : column == rules.EndColumn ? TimeAxis.Dated.Label(day)
                : column == HubColumns.Horizon ? Numbers.Exact(horizon)
                : column == HubColumns.Location ? location
                : subject.Labels[column];
            string[] task = Array.ConvertAll(rules.Columns, Cell);
            foreach (OutputRule rule in subject.Outputs)
            {
                IEnumerable<string> compound = rule.CompoundColumns
                    ?? rules.Columns.Where(column => !rules.IsTime(column));
                string path = string.Join('\n', compound.Select(Cell));
                paths.TryAdd(path, paths.Count);
                foreach ((string id, double value) in HubOutputs.Of(quantiles, rule, paths[path]))
                    rows.Add(new HubRow(task, rule.Type, id, value));
            }
        }
    }

    // A hub may require a horizon that lies in the past. With report dates, the count there is a nowcast.
    private static Quantiles? Reported(CaseSeries series, double day, int horizon, List<Warning> warnings)
    {
        if (series.NewCounts.Where(count => count.Day == day).ToArray() is not [var reported])
            return null;
        var late = Array.Find(series.Unfinished, count =>
            count.Day == day && count is { Expected: > 0, Variance: > 0 }
        );
        if (late is not null)
        {
            double relativeVariance = late.Variance / (late.Expected * late.Expected);
            return new CountDistribution(late.Expected, relativeVariance) { IsCounted = false }.Quantiles();
        }
        warnings.Add(
            new Warning(
                WarningCodes.ApproximateOutput,
                $"The hub requires horizon {horizon}, which is already reported. That count is submitted as certain, "
                    + "and will score badly if it is revised. Give data with their earlier releases, so that "
                    + "revisions can be allowed for."
            )
        );
        return Quantiles.Of(_ => reported.Value);
    }
}
