using Kermack.Data;
using Kermack.Fitting;

namespace Kermack.Studies;

/// <summary>The scenarios that are run if none is named, and the days from which measures are suggested.</summary>
internal static class UsualScenarios
{
    // A measure could still have mattered when this share of a finished outbreak's cases had been reported.
    private const double EarlyShare = 0.1;

    private const int LockdownWeeks = 3;

    public static Scenario[] For(CaseSeries series, FitOptions options)
    {
        (string from, string to) = Days(series, options);
        return
        [
            new("Contacts cut by a fifth", $"R0*0.8 from {from}"),
            new("A short lockdown", $"R0*0.4 from {from} to {to}"),
        ];
    }

    /// <summary>
    /// When a measure starts, and when a short one ends. While there is still something to decide it starts now. Only
    /// for an outbreak that is over does it ask what might have been.
    /// </summary>
    public static (string From, string To) Days(CaseSeries series, FitOptions options)
    {
        var counts = new EpidemicCurve(series, GenerationChoice.Make(options, fit: null).Time);
        if (counts.Phase != OutbreakPhase.Finished)
            return ("now", $"now+{LockdownWeeks}w");
        double day = counts.DayOfShare(EarlyShare);
        return (series.Axis.Label(day), series.Axis.Label(day + 7 * LockdownWeeks));
    }
}
