using Kermack.Fitting;

namespace Kermack.Reports;

public static partial class ResultCsv
{
    /// <summary>A row for each observation, with its fitted value and the reproduction number on that day.</summary>
    public static void Write(TextWriter writer, params IEnumerable<FitResult> fits)
    {
        writer.Row(
            "location",
            "observation",
            "date",
            "observed",
            "fitted",
            "lower",
            "upper",
            "residual",
            "held_out",
            "rt",
            "rt_lower",
            "rt_upper"
        );
        foreach (FitResult fit in fits)
        {
            Dictionary<double, Estimate> rtByDay = fit.Rt.ToDictionary(point => point.Day, point => point.Estimate);
            foreach (FittedSeries series in fit.Observations)
            {
                foreach (FittedPoint point in series.Points)
                {
                    Estimate? rt = rtByDay.TryGetValue(point.Day, out Estimate known) ? known : null;
                    writer.Row(
                        series.Series.Name,
                        series.Observation,
                        fit.Axis.Label(point.Day),
                        point.Observed,
                        point.Expected.Value,
                        point.Expected.Lower,
                        point.Expected.Upper,
                        point.Residual,
                        point.IsHeldOut ? "true" : "false",
                        rt?.Value,
                        rt?.Lower,
                        rt?.Upper
                    );
                }
            }
        }
    }
}
