using Kermack.Data;

namespace Kermack.Forecasting;

/// <summary>One row of a hub's target data.</summary>
/// <param name="OtherColumns">The columns that the forecasts say nothing of.</param>
internal sealed record Observation(HubTable Table, TextRow Row, int[] OtherColumns, double? Value)
{
    public double Released { get; init; }

    public double? Horizon { get; init; }

    public double? ReferenceDay { get; init; }
}

/// <summary>What was observed of one target in one place and group, by date, as the newest release has it.</summary>
internal sealed class ObservedUnit
{
    private const double Undated = double.NegativeInfinity;

    private readonly Dictionary<double, List<Observation>> rows = [];
    private readonly Lazy<double?> spacing;

    public ObservedUnit() =>
        spacing = new(() => Days.Order().Zip(Days.Order().Skip(1), (day, next) => (double?)(next - day)).Min());

    public IEnumerable<double> Days => rows.Keys.Where(double.IsFinite);

    /// <summary>The shortest time between two dates, once all rows are in; null if there is only one.</summary>
    public double? Spacing => spacing.Value;

    public void Add(double? day, Observation observation)
    {
        if (!rows.TryGetValue(day ?? Undated, out List<Observation>? known))
            rows[day ?? Undated] = known = [];
        // Releases replace each other only within one horizon, as a release may add a horizon to an old date.
        bool IsRival(Observation other) =>
            other.Horizon == observation.Horizon && other.ReferenceDay == observation.ReferenceDay;
        known.RemoveAll(other => IsRival(other) && other.Released < observation.Released);
        if (known.Find(IsRival) is not { } rival || rival.Released == observation.Released)
            known.Add(observation);
    }

    /// <exception cref="InputException">Several rows fit the forecast, and they differ.</exception>
    public double? On(double? day, HubForecast forecast)
    {
        if (!rows.TryGetValue(day ?? Undated, out List<Observation>? all))
            return null;
        List<Observation> fitting = all.FindAll(row =>
            (row.Horizon ?? forecast.Horizon) == forecast.Horizon
            && (row.ReferenceDay ?? forecast.ReferenceDay) == forecast.ReferenceDay
        );
        // The outcome on a date is the same from whichever day it was forecast.
        if (fitting.Count == 0 && day is not null)
            fitting = all;
        if (fitting.MaxBy(row => row.Released) is not { } newest)
            return null;
        foreach (Observation other in fitting.Where(row => row.Released == newest.Released))
            RequireSame(newest, other, forecast);
        return newest.Value;
    }

    private static void RequireSame(Observation one, Observation other, HubForecast forecast)
    {
        HubTable table = one.Table;
        int[] differing = Array.FindAll(one.OtherColumns, at =>
            table.Text(one.Row, at) != other.Table.Text(other.Row, at)
        );
        if (one.Value == other.Value && differing.Length == 0)
            return;
        Message remedy = "Remove the one that is wrong.";
        if (differing is [var column, ..])
        {
            Mention choice = Option.Where.With($"{table.Header[column]}={table.Text(one.Row, column)}");
            remedy = $"They differ in '{table.Header[column]}'. Choose one, as with {choice}.";
        }
        throw new InputException(
            $"{table.Place(one.Row)} and {other.Table.Place(other.Row)} both give the outcome for {forecast}. {remedy}"
        );
    }
}
