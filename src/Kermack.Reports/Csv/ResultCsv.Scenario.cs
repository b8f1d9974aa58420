using Kermack.Fitting;
using Kermack.Studies;

namespace Kermack.Reports;

public static partial class ResultCsv
{
    /// <summary>Writes a row for each arm, observation and day.</summary>
    public static void Write(TextWriter writer, ScenarioResult result)
    {
        writer.Row("scenario", "observation", result.Axis.IsDated ? "date" : "day", "value", "lower", "upper");
        foreach (ScenarioOutcome outcome in result.Outcomes.Prepend(result.Unchanged))
        {
            foreach (Curve curve in outcome.Curves)
            {
                foreach ((double day, Estimate value) in curve.Points)
                    writer.Row(outcome.Name, curve.Name, result.Axis.Label(day), value.Value, value.Lower, value.Upper);
            }
        }
    }
}
