using Kermack.Data;
using Kermack.Forecasting;

namespace Kermack.Studies;

/// <summary>One place's share of a backtest of many.</summary>
internal static class TrackRecord
{
    public static BacktestResult Of(CaseSeries place, BacktestResult joint)
    {
        PastForecast[] own = [.. joint.Forecasts.Where(past => past.Series == place)];
        if (own.Length == 0)
            throw InputException.LackOfData("None of this place's past forecasts has an outcome yet.");
        var record = new BacktestResult([place], own)
        {
            Method = joint.Method,
            Target = joint.Target,
            StepDays = joint.StepDays,
        };
        record.Warnings = [.. Backtester.WarningsOf(record, [], isPooled: true)];
        return record;
    }
}
