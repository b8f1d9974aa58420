using Kermack.Studies;

namespace Kermack.Reports;

public static partial class ResultCsv
{
    /// <summary>
    /// Writes a row for each day: the compartments, then the observations. Chance outbreaks have a mean, a median and
    /// a band for each. Flows are blank at the origin, where no interval ends.
    /// </summary>
    public static void Write(TextWriter writer, SimulationResult result)
    {
        SimulatedCurve[] curves = [.. result.Compartments, .. result.Observations];
        string[] suffixes = result.Stochastic is null ? [""] : ["_mean", "_median", "_lower", "_upper"];
        bool dated = result.Axis.IsDated;
        writer.Row([
            dated ? "date" : "day",
            .. curves.SelectMany(curve => suffixes.Select(suffix => curve.Name + suffix)),
        ]);
        for (int i = 0; i < result.Days.Count; i++)
        {
            List<object?> cells = [dated ? result.Axis.Label(result.Days[i]) : result.Days[i]];
            foreach (SimulatedCurve curve in curves)
            {
                object?[] values = curve.Band?[i] is { } band
                    ? [curve.Values[i], band.Value, band.Lower, band.Upper]
                    : [curve.Values[i]];
                cells.AddRange(curve.IsFlow && i == 0 ? new object?[values.Length] : values);
            }
            writer.Row(cells);
        }
    }
}
