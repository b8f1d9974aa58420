using Kermack.Studies;

namespace Kermack.Reports;

/// <summary>A model run from known values.</summary>
internal static class SimulationTables
{
    /// <summary>A row for each day. A flow is blank at the origin, where no interval ends.</summary>
    public static ResultTable Curves(SimulationResult result)
    {
        var table = Enumerable.Range(0, result.Days.Count).ToTable();
        if (result.Axis.IsDated)
            table.Day("date", null, day => result.Axis.Label(result.Days[day]));
        else
            table.Number("day", null, day => result.Days[day]);
        foreach (SimulatedCurve curve in result.Compartments.Concat(result.Observations))
        {
            bool Exists(int day) => day > 0 || !curve.IsFlow;
            table.Number(curve.Band is null ? curve.Name : $"{curve.Name}_mean", null, day =>
                Exists(day) ? curve.Values[day] : null
            );
            if (curve.Band is { } band)
                table.Estimate($"{curve.Name}_median", day => Exists(day) ? band[day] : null, $"{curve.Name}_");
        }
        return table;
    }

    public static ResultTable Compartments(SimulationResult result) =>
        result
            .Compartments.ToTable()
            .Text(null, "Compartment", curve => curve.Name)
            .Number(null, "At the start", curve => curve.Values[0], Wording.People)
            .Number(
                null,
                result.Stochastic is null ? "At the end" : "Mean at the end",
                curve => curve.Values[^1],
                Wording.People
            );

    /// <summary>What a small rise in each value does: one of 1%, or from zero, of one person or of 0.001.</summary>
    public static ResultTable Sensitivities(IEnumerable<Sensitivity> sensitivities) =>
        sensitivities
            .ToTable()
            .Text(null, "Value", one => one.Parameter)
            .Worded("Rise", one => one.Value != 0 ? "1%" : Numbers.Show(Rise(one)))
            .Number(null, "R0", one => one.R0 * Rise(one), Signed(4))
            .Number(null, "Threshold", one => 100 * one.HerdImmunityThreshold * Rise(one), Signed(3, " points"))
            .Number(null, "Peak", one => one.PeakSize * Rise(one), Signed(2))
            .Number(null, "Peak day", one => one.PeakDay * Rise(one), Signed(3))
            .Number(null, "Final size", one => one.FinalSize * Rise(one), Signed(2));

    private static double Rise(Sensitivity one) =>
        one.Value != 0 ? Math.Abs(one.Value) / 100
        : one.IsInitialValue ? 1
        : 0.001;

    private static Func<double, string> Signed(int decimals, string unit = "") =>
        effect =>
            Math.Round(effect, decimals) is var change and not 0
                ? (change > 0 ? "+" : "") + Numbers.Show(change) + unit
                : "0";
}
