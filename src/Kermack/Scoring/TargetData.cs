using Kermack.Data;

namespace Kermack.Forecasting;

/// <summary>
/// Outcomes from a hub's time series or oracle output. They are looked up as they stand, with none of the rules and
/// guesses that a file of counts needs.
/// </summary>
internal sealed class TargetData : OutcomeSource
{
    private static readonly string[] Dates = [.. HubColumns.ObservedDate, "date"];
    private static readonly string[] Releases = ["as_of", "snapshot", "vintage", "release", "issue", "version"];

    private readonly HubTable[] tables;
    private readonly string[] columns;
    private readonly Dictionary<string, ObservedUnit> units = [];
    private readonly Dictionary<string, ObservedUnit?> matches = [];
    private readonly HashSet<string> places = [];
    private readonly bool isOracle;

    public TargetData(HubTable[] tables, TaskMatch match)
    {
        this.tables = tables;
        columns = [.. match.ColumnsFor(tables[0].Header).Where(column => Find(tables[0], column, match.Reading) >= 0)];
        isOracle = tables[0].Find("oracle_value") >= 0;
        foreach (HubTable table in tables)
            Read(table, match);
    }

    public override string Extent
    {
        get
        {
            double[] days = [.. units.Values.SelectMany(unit => unit.Days)];
            string dates = days.Length == 0 ? "has no dated row" : Covering(TimeAxis.Dated, days.Min(), days.Max());
            return places.Count == 0 ? dates : $"{dates} for {Spelling.List(places, 5)}";
        }
    }

    public override IEnumerable<Warning> Warnings => tables.SelectMany(table => table.Log.Warnings);

    /// <summary>
    /// Whether a table is in one of the hubs' forms, and every option given is one that this class follows.
    /// </summary>
    public static bool Reads(HubTable table, ReadOptions reading)
    {
        var followed = new ReadOptions
        {
            Where = reading.Where,
            By = reading.By,
            Date = reading.Date,
            Column = reading.Column,
            From = reading.From,
            To = reading.To,
            Snapshot = reading.Snapshot,
            AsOf = reading.AsOf,
            Habits = reading.Habits,
            Kind = reading.Kind is null ? null : SeriesKind.Incidence,
        };
        int value = table.Find(HubColumns.Observed);
        if (reading != followed || value < 0 || (reading.Column is { } column && table.Find(column) != value))
            return false;
        if (reading.By == ReadOptions.EachColumn || reading.Snapshot == ReadOptions.EachColumn)
            return false;
        int date = reading.Date is null ? table.Find(Dates) : table.Find(reading.Date);
        return table.Find("oracle_value") == value
            || (
                (table.Find("observation") == value || table.Find(HubColumns.Location) >= 0)
                && table.Rows.Take(20).Any(row => TimeAxis.TryParseDate(table.Text(row, date), out _))
            );
    }

    public override bool Has(string column) => columns.Contains(column);

    public override double? Of(HubForecast forecast, double? stepDays)
    {
        if (!matches.TryGetValue(forecast.Labels.Key, out ObservedUnit? unit))
            matches[forecast.Labels.Key] = unit = units.GetValueOrDefault(
                KeyOf(columns.Select(column => forecast.Labels[column]))
            );
        if (unit is null)
            return null;
        if (forecast.DayAt(stepDays ?? unit.Spacing) is not { } day || !unit.Days.Any())
            return unit.On(null, forecast);
        bool isFiner = unit.Spacing == 1 && stepDays is > 1 and < 400;
        // Rows that bear the target's name are its values, unless they are days and the name says nothing of weeks.
        bool isNamed =
            Has(HubColumns.Target) && (!isFiner || forecast.Target.StartsWith("wk ", StringComparison.Ordinal));
        if (isOracle || isNamed || HubColumns.IsCumulative(forecast.Target))
            return unit.On(day, forecast);

        // Nothing says that these values are the target's own, so their interval must fit the forecast's.
        double? outcome =
            isFiner
                ? Enumerable
                    .Range(0, (int)stepDays!)
                    .Aggregate((double?)0, (sum, back) => sum + unit.On(day - back, forecast))
            : Math.Abs((unit.Spacing / stepDays ?? 1) - 1) < 0.5 ? unit.On(day, forecast)
            : null;
        return outcome >= 0 ? outcome : null;
    }

    private static string KeyOf(IEnumerable<string> values) => string.Join('\n', values.Select(HubColumns.Plain));

    private static int Find(HubTable table, string column, ReadOptions reading) =>
        column == HubColumns.Location && reading.By is { } by ? table.Require(by) : table.Find(column);

    private void Read(HubTable table, TaskMatch match)
    {
        ReadOptions reading = match.Reading;
        double Limit(string? text, Option option, double otherwise) =>
            text is null ? otherwise : TimeAxis.Dated.Parse(text, option);
        double from = Limit(reading.From, Option.From, double.MinValue),
            to = Limit(reading.To, Option.To, double.MaxValue),
            asOf = Limit(reading.AsOf, Option.AsOf, double.MaxValue);
        int value = table.Require(HubColumns.Observed),
            date = reading.Date is null ? table.Find(Dates) : table.Require(reading.Date),
            release = reading.Snapshot is { } snapshot ? table.Require(snapshot)
            : reading.AsOf is null ? table.Find(Releases)
            : table.Require(Releases),
            type = table.Find("output_type"),
            horizon = table.Find(HubColumns.Horizon),
            reference = table.Find(HubColumns.Reference) is var found && found != date ? found : -1,
            place = Find(table, HubColumns.Location, reading);
        int[] keys = Array.ConvertAll(columns, column =>
            Find(table, column, reading) is >= 0 and int at ? at : table.Require(column)
        );
        int[] rest =
        [
            .. Enumerable
                .Range(0, table.Header.Length)
                .Where(at => table.Header[at] != "")
                .Except([.. keys, value, date, release, type, horizon, reference, table.Find("output_type_id")]),
        ];
        ILookup<int, string> filters = match
            .FiltersFor(table.Header)
            .ToLookup(filter => table.Require(filter.Column), filter => HubColumns.Plain(filter.Value));

        foreach (TextRow row in table.Rows)
        {
            // The oracle value of a category or a threshold is 0 or 1, and not the outcome.
            if (table.Text(row, type).ToLowerInvariant() is "pmf" or "cdf")
                continue;
            if (filters.Any(filter => !filter.Contains(HubColumns.Plain(table.Text(row, filter.Key)))))
                continue;
            double? day = table.Day(row, date);
            double released = table.Day(row, release) ?? 0;
            if (day < from || day > to || released > asOf)
                continue;
            string key = KeyOf(keys.Select(at => table.Text(row, at)));
            if (!units.TryGetValue(key, out ObservedUnit? unit))
                units[key] = unit = new ObservedUnit();
            if (place >= 0)
                places.Add(table.Text(row, place));
            unit.Add(
                day,
                new Observation(table, row, rest, table.Number(row, value))
                {
                    Released = released,
                    Horizon = table.Number(row, horizon),
                    ReferenceDay = table.Day(row, reference),
                }
            );
        }
    }
}
