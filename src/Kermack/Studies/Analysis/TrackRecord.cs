using Kermack.Data;
using Kermack.Forecasting;

namespace Kermack.Studies;

/// <summary>One place's share of a backtest of many.</summary>
internal static class TrackRecord
{
    // One place has a few dozen outcomes, so chance alone can take its coverage well below 95%.
    private const double LeastCoverage = 0.8;

    private const int FewOrigins = 5;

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
        record.Warnings = [.. WarningsOf(record)];
        return record;
    }

    private static IEnumerable<Warning> WarningsOf(BacktestResult record)
    {
        if (record.Origins.Count < FewOrigins)
            yield return new Warning(
                WarningCodes.FewOrigins,
                $"This place has only {Words.Count(record.Origins.Count, "past forecast")}, so its record may be luck. "
                    + "Judge it again when there are more data."
            );
        else if (record.Score.Coverage95 < LeastCoverage)
            yield return new Warning(
                WarningCodes.Overconfident,
                "Here the 95% intervals held only "
                    + $"{Words.Percent(Math.Round(record.Score.Coverage95.Value, 2, MidpointRounding.AwayFromZero))} "
                    + "of past outcomes. Plan for counts outside them."
            );
        if (record is { BeatsBaseline: false, Score.Wis: > 0 })
            yield return new Warning(
                WarningCodes.NoSkill,
                "Here past forecasts were no better than repeating the last value. Give the forecast's trend little "
                    + "weight."
            );
    }
}
