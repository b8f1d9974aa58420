namespace Kermack.Forecasting;

/// <summary>The distribution that one model gave for one task.</summary>
/// <param name="Day">The date that is forecast. A season's peak has none, and some hubs give only the horizon.</param>
internal sealed record HubForecast(string Model, TaskLabels Labels, double? Day, double? ReferenceDay, int? Horizon)
{
    public required OutputType Type { get; init; }

    /// <summary>The length of the interval, where the target's name gives it.</summary>
    public double? StepDays { get; init; }

    /// <summary>The date as the file writes it, for messages.</summary>
    public string When { get; init; } = "";

    /// <summary>The quantile levels in rising order. Samples have none.</summary>
    public double[] Levels { get; init; } = [];

    /// <summary>The value at each level, or the samples in rising order.</summary>
    public double[] Values { get; init; } = [];

    public string Target => Labels[HubColumns.Target];

    public string Location => Labels[HubColumns.Location];

    /// <summary>
    /// Is equal for the forecasts of different models that compete. The reference date counts only where it is needed,
    /// because the older hubs let each team give its own.
    /// </summary>
    public (string, double?, int?, double?) Task =>
        (Labels.Key, Day, Horizon, Day is null || Horizon is null ? ReferenceDay : null);

    /// <summary>Is equal only for copies of one forecast.</summary>
    public object Identity => (Model, Type, Task, ReferenceDay);

    /// <summary>
    /// The date, which without a column for it lies a step after the reference date for each horizon.
    /// </summary>
    public double? DayAt(double? stepDays) => Day ?? ReferenceDay + Horizon * stepDays;

    public override string ToString() =>
        string.Join(", ", Labels.All.Select(label => $"'{label.Value}'").Append(When).Where(part => part != ""));
}
