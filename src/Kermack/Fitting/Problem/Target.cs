using Kermack.Data;
using Kermack.Models;

namespace Kermack.Fitting;

/// <summary>
/// An observation in the model's time. A level has <paramref name="Start"/> equal to <paramref name="End"/>.
/// </summary>
/// <param name="Days">The length of a count's interval in days, whatever the unit of time.</param>
/// <param name="Weight">The factor on its log-likelihood: above 0, and below 1 only if it is doubted.</param>
internal sealed record Observation(double Day, double Days, double Start, double End, double Value, double Weight = 1);

/// <summary>A series made ready to compare with one of the model's observations.</summary>
/// <param name="Data">The observations in time order: first those that are fitted, then those held out.</param>
/// <param name="Label">
/// What tells this series from the others of its place: its group or its observation. Null if it is alone.
/// </param>
internal sealed record Target(
    Observable Observable,
    CaseSeries Series,
    Observation[] Data,
    int FittedCount,
    string? Label
)
{
    /// <summary>The cases that one unit of the values is worth, by the scatter of those that are fitted.</summary>
    public double CasesPerUnit { get; init; } = 1;

    /// <summary>Whether each value is built from earlier ones, as windows and running totals are.</summary>
    public bool IsRunningSum => !Observable.IsFlow && (Series.Kind != SeriesKind.Prevalence || Series.LooksCumulative);

    /// <summary>A copy of the observations that are fitted.</summary>
    public Observation[] Fitted => Data[..FittedCount];

    /// <summary>The name of this series' own copy of a reporting parameter.</summary>
    public string Own(string parameter) => Label is null ? parameter : $"{parameter}[{Label}]";
}
