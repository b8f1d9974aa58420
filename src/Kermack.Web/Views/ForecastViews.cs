using Kermack.Data;
using Kermack.Forecasting;
using Kermack.Reports;
using Kermack.Web.Server;

namespace Kermack.Web.Views;

/// <summary>The results that need no model from the user.</summary>
internal static class ForecastViews
{
    public static GivenOptions GivenForRt(Job job) => job.Given(RtSpecs.All);

    public static GivenOptions GivenForForecast(Job job) => job.Given(ModelSpecs.DiseaseName, ForecastSpecs.Horizon);

    public static Reply Rt(Job job)
    {
        GivenOptions given = GivenForRt(job);
        RtOptions options = RtSpecs.Read(given);
        RtResult rt = RtEstimator.Estimate(job.PlainSeries(), options);
        return View.Result(
            Markup.Join(RtSection.Render(rt), job.NewWarnings(rt.Warnings)),
            "rt",
            given,
            Download.Csv("Rt", "rt", text => ResultCsv.Write(text, rt))
        );
    }

    public static Reply Forecast(Job job)
    {
        CaseSeries series = job.Series();
        GivenOptions given = GivenForForecast(job);
        ForecastOptions options = ForecastSpecs.Read(given);
        job.Report("Forecasting");
        Forecast forecast = Forecaster.Forecast(series, options, cancellation: job.Cancel);
        job.Report("Trying the same forecast on past dates");
        return View.Result(
            Markup.Join(
                ForecastSection.Render(forecast),
                job.NewWarnings(forecast.Warnings),
                TrackRecord(job, options)
            ),
            "forecast",
            given,
            Download.Csv("Forecast", "forecast", text => ResultCsv.Write(text, forecast))
        );
    }

    private static Markup TrackRecord(Job job, ForecastOptions options)
    {
        try
        {
            BacktestResult past = Backtester.Run(
                job.Series(),
                new() { Forecast = options, Origins = 12 },
                cancellation: job.Cancel
            );
            return ForecastSection.TrackRecord(past);
        }
        catch (InputException error)
        {
            return Blocks.Paragraph("The forecast has no track record.", error.Text);
        }
    }

    /// <summary>A result's own warnings, and folded away, those about the data, which the first tab shows in full.</summary>
    public static Markup NewWarnings(this Job job, IEnumerable<Warning> warnings)
    {
        IReadOnlyList<Warning> ofData = job.Series().Warnings;
        return Markup.Join(
            Blocks.Warnings(warnings.Except(ofData)),
            ofData.Count == 0
                ? Markup.Empty
                : Blocks.Folded($"{Words.Count(ofData.Count, "warning")} about the data", Blocks.Warnings(ofData))
        );
    }
}
