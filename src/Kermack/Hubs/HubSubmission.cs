using Kermack.Data;

namespace Kermack.Forecasting;

/// <summary>
/// What to make a hub's submission from. The hub itself gives the horizons, levels, targets and places.
/// </summary>
public sealed record HubOptions
{
    /// <summary>
    /// How to read the data. A filter on a hub's column that the data lack says which of its values they hold.
    /// </summary>
    public ReadOptions Reading { get; init; } = new();

    /// <summary>Its reference date chooses the round, and its target one of the hub's. It takes no horizon.</summary>
    public ForecastOptions Forecast { get; init; } = new();

    /// <summary>The header of a column that runs ahead of the one that is forecast.</summary>
    public string? Lead { get; init; }

    /// <summary>The ISO date on which horizon 0 ends, for a hub where that is not the reference date.</summary>
    public string? HorizonZero { get; init; }
}

/// <summary>Forecasts for one round of a hub, which have passed the checks of its <c>tasks.json</c>.</summary>
public sealed class HubSubmission
{
    internal HubSubmission(
        HubRound round,
        IReadOnlyList<HubRow> rows,
        IReadOnlyList<(HubSubject, ForecastSet)> parts,
        IReadOnlyList<Warning> warnings
    ) => (Round, Columns, Rows, Parts, Warnings) = (round.Id, round.Rules.Columns, rows, parts, warnings);

    /// <summary>The name of the round, with which the name of the submitted file must begin.</summary>
    public string Round { get; }

    /// <summary>The forecast of each target, group and place, with the hub's horizons.</summary>
    public IReadOnlyList<Forecast> Forecasts => [.. Parts.SelectMany(part => part.Set.Forecasts)];

    /// <summary>
    /// Each begins with the target and group that it concerns. One that could not be forecast has a warning too.
    /// </summary>
    public IReadOnlyList<Warning> Warnings { get; }

    /// <summary>The task columns.</summary>
    internal string[] Columns { get; }

    internal IReadOnlyList<HubRow> Rows { get; }

    internal IReadOnlyList<(HubSubject Subject, ForecastSet Set)> Parts { get; }
}

/// <param name="Task">The value of each task column.</param>
internal sealed record HubRow(string[] Task, string Type, string Id, double Value);
