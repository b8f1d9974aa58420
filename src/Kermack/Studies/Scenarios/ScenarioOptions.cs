namespace Kermack.Studies;

/// <summary>The scenarios to set beside the unchanged outbreak, and how far to run them.</summary>
public sealed record ScenarioOptions
{
    /// <summary>
    /// With none, contacts are cut by a fifth in one arm and there is a short lockdown in another. They start now, or
    /// early in the outbreak if it is over.
    /// </summary>
    public IReadOnlyList<Scenario> Scenarios { get; init; } = [];

    /// <summary>How far to run past the fitted data. If null, 180 days; see also <see cref="Until"/>.</summary>
    public Duration? Horizon { get; init; }

    /// <summary>The last day instead, which may lie within the data: a date, a day number, or <c>now</c>.</summary>
    public string? Until { get; init; }

    /// <summary>The share of cases who die. If null, deaths are counted only if the model observes them.</summary>
    public double? Fatality { get; init; }
}
