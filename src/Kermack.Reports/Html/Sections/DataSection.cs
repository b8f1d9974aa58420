using Kermack.Data;
using Kermack.Studies;

namespace Kermack.Reports;

/// <summary>How a file was read.</summary>
internal static class DataSection
{
    public static Markup Render(CaseSeries series) =>
        Markup.Join(Facts(series), FigureHtml.Render(ResultFigure.Of(series)), Blocks.Bullets(series.Notes));

    public static string Period(CaseSeries series) =>
        $"{series.Axis.Name(series.Readings[0].Day)} to {series.Axis.Label(series.Readings[^1].Day)}";

    public static Markup Facts(CaseSeries series)
    {
        string kind = series.Kind switch
        {
            SeriesKind.Cumulative => "A running total",
            _ when !series.Unit.AddsUp => series.Unit.Kind == ValueUnit.Share ? "A share" : "A rate",
            SeriesKind.Incidence => "New counts",
            _ when series.Unit.Kind == ValueUnit.Beds => "Beds now filled",
            _ => "Number now ill",
        };
        string cadence = series.CadenceDays switch
        {
            1 => "Daily values",
            7 => "Weekly values",
            var days => $"Values, every {Numbers.Show(days)} days",
        };
        return Blocks.Facts(
            new("Read as", kind, series.Column),
            new(cadence, Words.Whole(series.Readings.Count), Period(series)),
            CountsAsRead.TotalOf(series) is { } total
                ? new($"Total {new CountUnit(series).Noun}", HeadlineWords.Value(total, series), series.Name)
                : new(
                    "Highest value",
                    HeadlineWords.InUnit(
                        Numbers.Show(series.Readings.Max(reading => reading.Value)),
                        series.Unit.Words
                    ),
                    series.Name
                ),
            series.Population is { } people ? new("Population", Words.Whole(people)) : new("Population", "Not given")
        );
    }
}
