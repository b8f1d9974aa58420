using Kermack.Data;

namespace Kermack.Forecasting;

/// <summary>The counts that a submission is made from, which may be the hub's own time series as it stands.</summary>
internal sealed class HubData(CaseFile file, ReadOptions reading)
{
    private readonly HubTable table = new(file.AsTable());
    private readonly Dictionary<string, string[]> values = [];
    private readonly Dictionary<string, SeriesResults<CaseSeries>> selections = [];

    public string Name => file.Name;

    /// <summary>The data's header for one of the hub's columns, or null if it has none.</summary>
    public string? Header(params string[] column) => table.Find(column) is >= 0 and int at ? table.Header[at] : null;

    /// <summary>The values that <see cref="ReadOptions.Where"/> gives for one of the hub's columns.</summary>
    public string[] Asked(string column) =>
        [
            .. reading
                .Where.Where(filter => HubColumns.Key(filter.Column) == HubColumns.Key(column))
                .Select(filter => filter.Value),
        ];

    /// <summary>The ways in which a column of the data writes one of the hub's values.</summary>
    public IEnumerable<string> Spellings(string header, string value)
    {
        int at = table.Find(header);
        if (!values.TryGetValue(header, out string[]? held))
            values[header] = held = [.. table.Rows.Select(row => table.Text(row, at)).Distinct()];
        return held.Where(one => HubColumns.Plain(one) == HubColumns.Plain(value));
    }

    /// <summary>A series for each place.</summary>
    /// <param name="column">The column to read in place of the usual one.</param>
    public SeriesResults<CaseSeries> Read(HubSubject subject, string? column = null)
    {
        string key = $"{column}\n{subject.Selection}";
        if (selections.TryGetValue(key, out SeriesResults<CaseSeries>? known))
            return known;
        // The subject stands for the filters on its own columns. A filter on a location that the data lack only
        // names the one place.
        string[] answered =
        [
            .. subject.Labels.Keys.Select(HubColumns.Key),
            Header(HubColumns.Location) is null ? HubColumns.Location : "",
        ];
        ReadOptions options = reading with
        {
            Where =
            [
                .. reading.Where.Where(filter => !answered.Contains(HubColumns.Key(filter.Column))),
                .. subject.Filters,
            ],
            Column = column ?? reading.Column,
        };
        SeriesResults<CaseSeries> series = EachSeries.Readable(file.ReadEach(HubColumns.WithDefaults(options, Header)));
        return series.Values[0].Axis.IsDated
            ? selections[key] = series
            : throw new InputException($"'{Name}' has day numbers, and a hub needs dates. Give a file with dates.");
    }

    /// <summary>
    /// The hub's name for a series' place; empty if the hub has no places, and null if it lacks this one.
    /// </summary>
    public string? LocationOf(CaseSeries series, HubSubject subject)
    {
        string[] places = subject.Task[HubColumns.Location].All;
        bool isAlone = reading.By is null && Header(HubColumns.Location) is null;
        if (places.Length == 0)
            return Read(subject).Values.Length == 1 ? "" : null;
        string name =
            isAlone && Asked(HubColumns.Location) is [var asked] ? asked
            : isAlone && places is [var only] && (series.Name == "" || subject.Filters.Length > 0) ? only
            : series.Name;
        return places.Contains(name)
            ? name
            : Array.Find(places, place => HubColumns.Plain(place) == HubColumns.Plain(name));
    }

    /// <summary>A series as it stood before the deadline, in steps that end on the hub's dates.</summary>
    /// <param name="end">Any of the hub's dates.</param>
    /// <returns>The series, or null if it had no value by then.</returns>
    public static CaseSeries? InSteps(CaseSeries series, HubTarget target, double end, double deadline)
    {
        double[] days = [.. series.Readings.Select(reading => reading.Day).Where(day => day < deadline)];
        if (days.Length == 0 || series.WhenNewest(days[^1]) is not { } known)
            return null;
        if (target.TimeUnit != "week" || series.CadenceDays != 1 || series.Kind == SeriesKind.Prevalence)
            return known;
        bool isWhole = known.IsWhole;
        List<Reading> weeks = [];
        for (double day = end - 7 * Math.Ceiling((end - days[^1]) / 7); day > days[0]; day -= 7)
        {
            if (NewCountSums.Within(known.NewCounts, day - 7, day) is { } sum)
                weeks.Add(
                    new Reading(
                        day,
                        isWhole ? Math.Round(sum)
                            : known.Unit.AddsUp ? sum
                            : sum / 7
                    )
                );
        }
        return weeks.Count == 0
            ? null
            : new CaseSeries(
                [.. weeks.OrderBy(week => week.Day)],
                series.BasisOfSums(SeriesKind.Incidence) with
                {
                    Name = series.Name,
                    Population = series.Population,
                }
            );
    }
}
