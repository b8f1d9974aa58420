using Kermack.Data;

namespace Kermack.Forecasting;

/// <summary>Outcomes from series of counts, one for each location.</summary>
internal sealed class CountsAsOutcomes : OutcomeSource
{
    private readonly Func<RowFilter[], IReadOnlyList<CaseSeries>> read;
    private readonly Dictionary<string, string> headers = [];
    private readonly Dictionary<string, IReadOnlyList<CaseSeries>> selections = [];
    private readonly Dictionary<string, CaseSeries?> matches = [];
    private readonly bool isOnePlace;

    // A file without places names its one series after the rows that were selected.
    private readonly bool isNamedByTask;

    public CountsAsOutcomes(IReadOnlyList<CaseSeries> series, TaskMatch match) =>
        (read, isOnePlace) = (_ => series, match.IsOnePlace);

    /// <summary>Reads any file of counts, as it was reported.</summary>
    public CountsAsOutcomes(CaseFile file, TaskMatch match)
    {
        string[] all = [.. file.Describe(match.Reading).Columns.Select(column => column.Name)];
        string? Named(string[] names) =>
            Array.Find(all, header => names.Contains(header, StringComparer.OrdinalIgnoreCase));

        ReadOptions reading = HubColumns.WithDefaults(match.Reading with { Habits = false }, Named);
        foreach (string header in all.IntersectBy(match.ColumnsFor(all), HubColumns.Key))
            headers[HubColumns.Key(header)] = header;
        headers.Remove(HubColumns.Location);
        RowFilter[] given = match.FiltersFor(all);
        (isOnePlace, isNamedByTask) = (match.IsOnePlace, headers.Count > 0 && reading.By is null && given.Length == 0);
        read = filters =>
        {
            RowFilter[] others = Array.FindAll(given, one => !headers.ContainsKey(HubColumns.Key(one.Column)));
            ReadOptions selected = reading with { Where = [.. others, .. filters] };
            return selected.By is null ? [file.Read(selected)] : EachSeries.Readable(file.ReadEach(selected)).Values;
        };
    }

    public override string Extent
    {
        get
        {
            CaseSeries[] all = [.. selections.Values.SelectMany(series => series)];
            return all is not [var first, ..]
                ? "could not be read"
                : Covering(first.Axis, all.Min(one => one.Readings[0].Day), all.Max(one => one.Readings[^1].Day))
                    + (first.Name == "" ? "" : $" for {Spelling.List([.. all.Select(one => one.Name).Distinct()], 5)}");
        }
    }

    public override bool Has(string column) => column == HubColumns.Location || headers.ContainsKey(column);

    public override double? Of(HubForecast forecast, double? stepDays)
    {
        if (!matches.TryGetValue(forecast.Labels.Key, out CaseSeries? series))
            matches[forecast.Labels.Key] = series = Find(Select(forecast.Labels), forecast.Location);
        if (series is null || forecast.DayAt(stepDays ?? series.CadenceDays) is not { } day)
            return null;
        int index = Enumerable.Range(0, series.Readings.Count).FirstOrDefault(i => series.Readings[i].Day == day, -1);
        if (HubColumns.IsCumulative(forecast.Target) || series.Kind == SeriesKind.Prevalence)
            return index < 0 ? null : series.Readings[index].Value;
        IReadOnlyList<NewCount> counts = series.AmountsAsReported;
        if (counts.Count == 0)
            return null;
        // Only a series of days can be summed over longer steps; any other series must have steps as long as the
        // forecast's.
        double days = stepDays ?? series.CadenceDays;
        if (series.CadenceDays < 7 && days > 0)
            return NewCountSums.Within(counts, day - days, day);
        int at = index - (series.Readings.Count - counts.Count);
        return index >= 0 && at >= 0 && counts[at].Value >= 0 && Math.Abs(counts[at].Days / days - 1) < 0.5
            ? counts[at].Value
            : null;
    }

    private IReadOnlyList<CaseSeries> Select(TaskLabels labels)
    {
        RowFilter[] filters = [.. headers.Select(header => new RowFilter(header.Value, labels[header.Key]))];
        string key = string.Join<RowFilter>('\n', filters);
        if (selections.TryGetValue(key, out IReadOnlyList<CaseSeries>? series))
            return series;
        try
        {
            return selections[key] = read(filters);
        }
        catch (InputException error) when (filters.Length > 0)
        {
            Failure ??= error.Text;
            return selections[key] = [];
        }
    }

    private CaseSeries? Find(IReadOnlyList<CaseSeries> all, string location) =>
        all is [var only] && isOnePlace && (location == "" || only.Name == "" || isNamedByTask)
            ? only
            : all.FirstOrDefault(series => series.Name == location)
                ?? all.FirstOrDefault(series => HubColumns.Plain(series.Name) == HubColumns.Plain(location));
}
