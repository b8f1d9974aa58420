using Kermack.Data;
using Kermack.Forecasting;
using Kermack.Studies;

namespace Kermack.Reports;

public static partial class ResultFigure
{
    private const int MostPanels = 60;

    /// <summary>A fan chart that continues the recent counts.</summary>
    public static Figure Of(Forecast forecast)
    {
        var unit = new CountUnit(forecast.Series);
        return new(unit.Title("Forecast"), forecast.Series.Axis, Fan(forecast, unit.Observed))
        {
            Markers = [ForecastStart(forecast)],
            Caption =
                "Half of the outcomes should fall in the inner band, and 19 in 20 in the outer. " + unit.ScalingNote,
        };
    }

    /// <summary>A fan chart for each of the first 60 places.</summary>
    public static Figure Of(ForecastSet set)
    {
        if (set.Forecasts is [var only])
            return Of(only);
        var panels = set.Forecasts.Take(MostPanels).Select(one => Fan(one, one.Series.Name) with { IsShort = true });
        return new(
            $"Forecasts: {new CountUnit(set.Forecasts[0].Series).Observed}",
            set.Forecasts[0].Series.Axis,
            panels
        )
        {
            Markers = [ForecastStart(set.Forecasts[0])],
            Caption = LeftOutNote(set.Forecasts.Count),
        };
    }

    /// <summary>Past forecasts over what then happened.</summary>
    public static Figure Of(BacktestResult backtest)
    {
        var unit = new CountUnit(backtest.Series[0]);
        bool several = backtest.Series.Count > 1;
        var panels = backtest
            .Series.Take(MostPanels)
            .Select(series => new Panel(
                several ? series.Name : unit.Observed,
                [.. Reported(series, double.MinValue), Trace.Line("Past forecasts", 0, Apart(backtest, series))]
            )
            {
                IsShort = several,
            });
        return new(
            several ? $"Track record: {unit.Observed}" : unit.Title("Track record"),
            backtest.Series[0].Axis,
            panels
        )
        {
            Caption =
                "Each forecast used only the data before it. Medians and 95% intervals are drawn, leaving out "
                + "forecasts that would overlap. "
                + LeftOutNote(backtest.Series.Count),
        };
    }

    private static Panel Fan(Forecast forecast, string name)
    {
        DataPoint[] Steps(Func<Quantiles, Estimate> part) =>
            [.. forecast.Steps.Select(step => DataPoint.Of(step.Day, part(step.Quantiles)))];

        // Older waves would dwarf the forecast.
        double history = Math.Max(3 * (forecast.Steps[^1].Day - forecast.ReferenceDay), 16 * forecast.StepDays);
        return new(
            name,
            [
                .. Reported(forecast.Series, forecast.ReferenceDay - history),
                Trace.Line("Median", 0, Steps(q => new(q.Median))),
                .. Bands(Steps),
            ]
        );
    }

    private static Trace[] Bands(Func<Func<Quantiles, Estimate>, DataPoint[]> steps)
    {
        Trace Band(double level, string colour)
        {
            DataPoint[] ends = steps(quantiles => quantiles.Interval(level) with { Value = double.NaN });
            return new(Wording.Level(level), TraceShape.Band, colour, ends);
        }

        return [Band(0.5, Palette.Blue), Band(0.95, Palette.Sky)];
    }

    private static TimeMarker ForecastStart(Forecast forecast) =>
        new(forecast.ReferenceDay + forecast.StepDays / 2, "forecast", ShadesAfter: true);

    private static Trace[] Reported(CaseSeries series, double from)
    {
        List<ReadCount> read = new CountsAsRead(series).All.FindAll(one => one.Count.Day >= from);
        // A forecast's series holds any nowcast in place of the counts so far.
        var soFar = series.Unfinished.ToDictionary(late => late.Day, late => late.SoFar);
        bool IsNowcast(ReadCount one) => soFar.TryGetValue(one.Count.Day, out double seen) && seen != one.Count.Value;
        DataPoint[] expected = Sound(read.FindAll(IsNowcast), series);
        read = read.ConvertAll(one =>
            IsNowcast(one) ? new(one.Count with { Value = soFar[one.Count.Day] }, Doubted.Unfinished, 1) : one
        );
        Trace[] nowcast = expected is [] ? [] : [new("Once all is in", TraceShape.Dots, Palette.Green, expected)];
        return
        [
            new("Reported", TraceShape.Dots, Palette.Ink, Sound(read, series)),
            .. Doubts(read, series),
            .. nowcast,
        ];
    }

    private static List<DataPoint> Apart(BacktestResult backtest, CaseSeries series)
    {
        var data = new List<DataPoint>();
        foreach (var made in backtest.Forecasts.Where(past => past.Series == series).GroupBy(past => past.Origin))
        {
            if (data.Count > 0 && made.Key < data[^1].X)
                continue;
            data.AddRange(made.Select(past => DataPoint.Of(past.Step.Day, past.Step.Quantiles.Interval(0.95))));
            data.Add(new(data[^1].X, double.NaN));
        }
        return data;
    }

    private static string LeftOutNote(int places) =>
        places > MostPanels ? $"Only the first {MostPanels} of {places} places are drawn." : "";
}
