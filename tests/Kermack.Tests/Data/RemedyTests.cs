using System.Text;
using Kermack.Data;
using Kermack.Forecasting;
using Kermack.Tests.Nowcasts;

namespace Kermack.Tests.Data;

/// <summary>
/// Carries out every remedy that a refusal or a warning offers, and checks what is then read. A row lists the outcomes
/// in the order of the remedies, so a new remedy fails until its numbers are given here.
/// </summary>
public class RemedyTests
{
    private const string Places = "day,region,cases¶1,North,7¶1,South,1¶2,North,3¶2,South,4¶3,North,5¶3,South,2";
    private const string Releases =
        "date,seen,cases¶2020-03-01,2020-03-02,4¶2020-03-01,2020-03-03,6¶2020-03-02,2020-03-03,1";

    [Theory]
    [InlineData(Places, "15", "15 7", "22")]
    [InlineData("day,region,cases¶1,Côte d'Or $1,7¶1,B,1¶2,Côte d'Or $1,3¶2,B,0", "10", "10 1", "11")]
    [InlineData("day,region,cases¶1,N,7¶1,S,1¶1,Total,8¶2,N,3¶2,S,0¶2,Total,3", "10", "10 1 11", "11")]
    [InlineData("day,import_status,cases¶1,local,7¶1,imported,4¶2,local,3¶2,imported,1", "10", "10 5", "15")]
    [InlineData("day,level,cases¶1,nation,7¶1,region,4¶2,nation,3¶2,region,1", "10", "10 5")]
    [InlineData("day,measure,value¶1,doses,7¶1,tests,4¶2,doses,3¶2,tests,1", "10", "10 5")]
    [InlineData("day,age,cases¶1,0-17,7¶1,18+,4¶2,0-17,3¶2,18+,1", "10", "10 5", "15")]
    [InlineData("day,Italy,Spain¶1,7,4¶2,3,1", "10", "10 5")]
    [InlineData("day,cases,cases¶1,7,4¶2,3,1", "10", "10 5")]
    [InlineData("day,n,load¶1,9,800¶2,11,5000¶3,10,600", "6400", "30 6400")]
    [InlineData("day,n,load¶1,9,80¶2,41,50¶3,10,60", "190")]
    [InlineData("day,cases¶1,1¶2,2¶3,4¶4,8", "8", "15")]
    [InlineData("day,new cases¶1,1.128¶2,3.500¶3,2.000", "6628")]
    [InlineData("day,variable,value¶1,cases,7¶1,confirmed cases,4¶2,cases,3¶2,confirmed cases,1", "5")]
    [InlineData(
        "onset date,sample date,sex¶2020-03-01,2020-03-04,F¶2020-03-01,2020-03-02,M¶2020-03-02,2020-03-09,M",
        "3"
    )]
    public void Each_remedy_gives_the_right_totals(string text, params string[] totals) =>
        Assert.Equal(totals, Follow(Sample.File(text), "", Totals));

    [Theory]
    [InlineData("day,cases¶1,7¶1,3¶2,5", "", "15", "3")]
    [InlineData("day,cases¶1,7¶1,3¶2,5", "--column cases", "15")]
    [InlineData("day,sex¶1,F¶2,M", "", "2")]
    [InlineData("day,cases¶1,7¶2,3", "--count-by day --column cases", "10", "2")]
    [InlineData("day,cases¶1,7¶2,3", "--sheet 2", "10")]
    [InlineData("day,cases¶1,7¶2,3", "--year 2020", "10")]
    [InlineData("day,cases¶1,7¶2,3", "--date day --report-date day", "10")]
    [InlineData("week,cases¶0,7¶1,3", "--year 2020", "10")]
    [InlineData("day,Italy,Spain¶1,7,4¶2,3,1", "--by country", "10 5")]
    [InlineData("country,2020-03-01,2020-03-02¶Italy,7,3", "--column Italy", "10")]
    [InlineData("onset,sex¶2020-03-01,F¶2020-03-01,M¶2020-03-03,F", "--absent missing", "3")]
    [InlineData("day,cases¶1,7¶2,3", "--kind prevalence --absent zero", "ill 3")]
    [InlineData("day,active cases¶1,7¶2,9¶3,3", "", "ill 3")]
    [InlineData("day,new cases¶1,9¶2,-2¶3,5", "", "14")]
    [InlineData("day,new cases¶1,9¶2,-2¶3,5", "--negatives zero", "12")]
    [InlineData("day;new cases¶1;1.500¶2;2,000", "", "2001.5", "1502")]
    [InlineData("day;new cases¶1;1.5¶2;2,5", "")]
    [InlineData("day,region,new¶1,Bavaria,7¶2,Bavarya,3¶3,Bavaria,5¶1,North,1", "--where region=Bavaria", "15")]
    [InlineData(Releases, "", "4", "4 7", "11", "11", "7")]
    public void Each_remedy_works_beside_the_options_given(string text, string options, params string[] totals) =>
        Assert.Equal(totals, Follow(Sample.File(text), options, Totals));

    [Fact]
    public void Several_places_ask_for_the_first_of_them() =>
        Assert.Equal(
            [new("where", "region=North", false), new("by", "region", false), new Remedy("sum", null, false)],
            Assert.Throws<InputException>(() => Sample.Read(Places)).Remedies
        );

    [Fact]
    public void A_series_that_fails_among_others_keeps_its_remedies()
    {
        CaseFile file = Sample.File("day,region,cases¶1,North,7¶2,North,3¶1,South,4¶1,South,2¶2,South,1");
        SeriesResults<CaseSeries> read = EachSeries.Readable(file.ReadEach(new() { By = "region" }));

        Assert.Equal(["sum", "count-by"], Assert.Single(read.Failures).Warning.Remedies.Select(one => one.Option));
        Assert.Equal(["10 7", "2 3"], Follow(file, "--by region", Totals));
    }

    [Fact]
    public void A_doubtful_sheet_offers_the_other()
    {
        byte[] book = Pack.Workbook(
            (
                "North",
                [
                    ["day", "new"],
                    [1, 7],
                    [2, 3],
                ]
            ),
            (
                "South",
                [
                    ["day", "new"],
                    [1, 4],
                    [2, 1],
                ]
            )
        );

        Assert.Equal(["5"], Follow(CaseFile.FromBytes(book, "f.xlsx"), "", Totals));
    }

    [Fact]
    public void A_repair_is_undone_by_its_remedy()
    {
        CaseFile file = Sample.File(Sample.Rows([100, 90, 100, 0, 100, 90, 80]));

        Assert.Equal(["100 90 100 0 100 90 80"], Follow(file, "", all => string.Join(' ', all[0].Counts())));
    }

    [Fact]
    public void A_note_offers_the_column_of_populations()
    {
        CaseSeries series = Sample.Read("day,cases,population¶1,7,900¶2,3,900");
        Remedy remedy = Assert.Single(MessageList.Behind(series.Notes).SelectMany(note => note.Remedies));

        Assert.Equal(900, Sample.File("day,cases,population¶1,7,900¶2,3,900").Read(Changed("", remedy)).Population);
    }

    [Fact]
    public void A_delay_that_is_too_short_offers_the_shortest_that_works()
    {
        CaseSeries series = LateOutbreak.Drawn(1, 30, _ => 100, [0.5, 0.5]).Series(29);
        Nowcast Within(string delay) => Nowcaster.Nowcast(series, new() { MaxDelay = Duration.Parse(delay) });
        Remedy remedy = Assert.Single(Assert.Throws<InputException>(() => Within("0.5d")).Remedies);

        Assert.Equal(1, Within(remedy.Value!).MaxDelayDays);
    }

    [Theory]
    [InlineData("date,cases¶01/02/2020,7¶02/02/2020,3", "", "2020-02-02")]
    [InlineData("week,cases¶2020-03-02,7¶2020-03-09,9¶2020-03-16,3", "", "2020-03-16")]
    [InlineData("SE,cases¶202001,7¶202002,3", "", "2020-01-12", "2020-01-11")]
    [InlineData("a,b,cases¶2020,1,7¶2020,2,3", "--date a,b", "2020-01-12", "2020-01-11")]
    [InlineData("test date,end date,cases¶2020-03-01,2020-03-11,7¶2020-03-02,2020-03-19,3", "", "2020-03-02")]
    public void Each_remedy_gives_the_right_last_day(string text, string options, params string[] days) =>
        Assert.Equal(days, Follow(Sample.File(text), options, all => all[0].Axis.Label(all[0].NewCounts[^1].End)));

    [Fact]
    public void A_doubtful_encoding_is_put_right_by_its_remedy()
    {
        CaseFile file = CaseFile.FromBytes(
            CodePagesEncodingProvider.Instance.GetEncoding(1253)!.GetBytes("day,region,cases\n1,Πατρα,7\n2,Πατρα,3\n"),
            "f"
        );

        Assert.Equal(["Πατρα"], Follow(file, "--by region", all => all[0].Name));
    }

    private static string Totals(IReadOnlyList<CaseSeries> all) =>
        string.Join(' ', all.Select(one => one.Total is { } total ? Numbers.Exact(total) : $"ill {one.Values()[^1]}"));

    private static string[] Follow(CaseFile file, string given, Func<IReadOnlyList<CaseSeries>, string> outcome)
    {
        IEnumerable<Remedy> remedies;
        try
        {
            remedies = file.ReadAll(Sample.Options(given))[0].Warnings.SelectMany(warning => warning.Remedies);
        }
        catch (InputException refusal)
        {
            remedies = refusal.Remedies;
        }
        return [.. remedies.Select(remedy => outcome(file.ReadAll(Changed(given, remedy))))];
    }

    // Each given option has one value. A remedy takes the place of the option that it names, but filters add up.
    private static ReadOptions Changed(string given, Remedy remedy)
    {
        string option = $"--{remedy.Option}";
        List<string> words = [.. given.Split(' ', StringSplitOptions.RemoveEmptyEntries)];
        if (words.Contains(option) && remedy is not { Option: "where", LeavesOut: false })
            words.RemoveRange(words.IndexOf(option), 2);
        if (!remedy.LeavesOut)
            words.AddRange(remedy.Value is null ? [option] : [option, remedy.Value]);
        return Sample.Options([.. words]);
    }
}
