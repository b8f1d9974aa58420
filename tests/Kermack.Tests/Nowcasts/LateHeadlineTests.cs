using Kermack.Data;
using Kermack.Fitting;
using Kermack.Forecasting;
using Kermack.Models;
using Kermack.Studies;
using Kermack.Tests.Fitting;
using Kermack.Tests.Support;
using Sample = Kermack.Tests.Data.Sample;

namespace Kermack.Tests.Nowcasts;

/// <summary>A report's headline uses late reports, imported cases and delays.</summary>
public class LateHeadlineTests
{
    private static readonly AnalysisOptions Options = new()
    {
        Backtest = false,
        Fit = new FitOptions { Disease = Disease.WithGenerationTime(5, 2) },
    };

    [Fact, Slow]
    public void Late_reports_are_nowcast_and_widen_the_interval()
    {
        var outbreak = LateOutbreak.Drawn(
            1,
            60,
            date => 20 * Math.Exp(0.03 * date),
            [0.05, 0.1, 0.2, 0.25, 0.2, 0.1, 0.1]
        );
        AnalysisResult early = Analysis.Run(outbreak.Series(asOf: 59), Options);
        Assert.Equal(Direction.Growing, early.Headline.Direction);
        Truth.Holds(Math.Exp(7 * 0.03) - 1, early.Headline.WeeklyChange);
        double soFar = outbreak.Until(59).Rows.Where(row => row.Date > 52).Sum(row => row.Count);
        Assert.Contains($"there were {soFar} cases so far, which late reports should bring to about", early.Summary[0]);

        Assert.Equal(outbreak.Until(59).Rows.Sum(row => row.Count), early.Headline.Total);

        Estimate then = early.Headline.Rt!.Value,
            final =
                Analysis
                    .Run(Truth.Counts(Enumerable.Range(0, 60).Select(date => outbreak.Final(date)), null), Options)
                    .Headline.Rt!.Value;
        Assert.True(then.Upper - then.Lower > final.Upper - final.Lower);
    }

    [Fact]
    public void Imported_cases_are_not_credited_to_local_spread()
    {
        // With 30 imported and 20 local cases a day, each of the 50 causes 0.4 more.
        double[] local = Truth.Noisy(Enumerable.Repeat(20.0, 60), dispersion: 1e5);
        string text =
            "date,local,imported\n" + string.Concat(local.Select((count, day) => $"{Sample.Date(day)},{count},30\n"));
        CaseFile file = CaseFile.FromBytes(System.Text.Encoding.UTF8.GetBytes(text), "cases.csv");
        AnalysisResult analysis = Analysis.Run(
            file.Read(new ReadOptions { Column = "local", Imported = "imported" }),
            Options
        );
        Truth.Near(0.4, analysis.Headline.Rt?.Value, 0.1);
        Truth.Holds(0.4, analysis.Headline.R0);
        Assert.Contains("local spread is shrinking", analysis.Summary[0]);
    }

    [Fact, Slow]
    public void Many_imports_with_one_local_case_give_an_R_near_zero()
    {
        string text =
            "date,local,imported\n"
            + string.Concat(Enumerable.Range(0, 60).Select(day => $"{Sample.Date(day)},{(day == 30 ? 1 : 0)},8\n"));
        CaseSeries series = CaseFile
            .FromBytes(System.Text.Encoding.UTF8.GetBytes(text), "cases.csv")
            .Read(new ReadOptions { Column = "local", Imported = "imported" });
        Assert.InRange(Analysis.Run(series, Options).Headline.Rt!.Value.Value, 0, 0.03);
    }

    [Fact]
    public void A_delay_dates_Rt_by_infection()
    {
        CaseSeries series = Truth.Counts(
            Truth.Noisy(Enumerable.Range(0, 40).Select(day => 100 * Math.Exp(0.1 * day))),
            null
        );
        // Under growth at rate r, the delays of a day's cases have the mean m / (1 + r sd² / m), which is 8 here.
        Headline headline = Analysis.Run(series, Options with { Delay = new ReportingDelay(10, 5) }).Headline;
        Assert.Equal(series.Readings[^1].Day - 8, headline.Day);
    }
}
