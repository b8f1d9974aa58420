using System.Text;
using Kermack.Data;
using Kermack.Forecasting;

namespace Kermack.Tests.Nowcasts;

public class RestatementTests
{
    [Theory]
    [InlineData(0.4)]
    [InlineData(2.5)]
    public void A_release_that_moves_the_whole_past_is_no_late_report(double factor) =>
        Assert.InRange(Expected((release, age) => (age == 0 ? 0.9 : 1) * (release < 16 ? factor : 1)), 970, 1030);

    [Fact]
    public void Old_dates_that_rise_in_every_release_are_late_reports() =>
        Assert.InRange(Expected((_, age) => Math.Min(1, 0.16 + 0.07 * age)), 930, 1070);

    // Every week comes to 1,000 in the end. The function gives the share that a release shows at an age in weeks.
    private static double Expected(Func<int, int, double> share)
    {
        static string Date(int week) => $"{new DateOnly(2024, 1, 6).AddDays(7 * week):yyyy-MM-dd}";
        var lines =
            from release in Enumerable.Range(13, 5)
            from week in Enumerable.Range(0, release + 1)
            select $"{Date(release + 1)},{Date(week)},{Math.Round(1000 * share(release, release - week))}\n";
        CaseSeries series = CaseFile
            .FromBytes(Encoding.UTF8.GetBytes("as_of,date,cases\n" + string.Concat(lines)), "releases.csv")
            .Read(
                new ReadOptions
                {
                    Snapshot = "as_of",
                    Date = "date",
                    Kind = SeriesKind.Incidence,
                }
            );
        return Nowcaster.Nowcast(series).Steps[^1].Quantiles.Median;
    }
}
