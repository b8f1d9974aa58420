using System.Text;
using System.Text.Json;
using Kermack.Data;
using Kermack.Tests.Support;
using static Kermack.Tests.Data.Sample;

namespace Kermack.Tests.Data;

/// <summary>What a series counts, in which unit, and from which column.</summary>
public sealed class MeasureTests
{
    private static readonly double[] Wave = [12, 30, 21, 44, 35, 18];

    [Theory]
    [InlineData("non_fatal_cases", "cases")]
    [InlineData("nonfatal cases", "cases")]
    [InlineData("fatal_cases", "deaths")]
    [InlineData("hospital deaths", "deaths")]
    [InlineData("newAdmissions", "admissions")]
    [InlineData("non-ICU admissions", "admissions")]
    [InlineData("icu", "intensive care admissions")]
    [InlineData("Todesfälle", "deaths")]
    [InlineData("ILITOTAL", "cases")]
    [InlineData("cases_DC", "cases")]
    [InlineData("DC admissions", "admissions")]
    [InlineData("Death Valley cases", "cases")]
    [InlineData("confirmed_death_cnt", "deaths")]
    [InlineData("icu_admissions", "intensive care admissions")]
    [InlineData("Morton", null)]
    [InlineData("curriculum", null)]
    public void Whole_words_say_what_is_counted(string header, string? noun) =>
        Assert.Equal(noun, Read(Rows(Wave, column: header)).Counted?.Noun);

    [Theory]
    [InlineData("Morton")]
    [InlineData("Dead Sea")]
    [InlineData("Fall River")]
    [InlineData("Washington DC")]
    [InlineData("Icu")]
    [InlineData("Hospital")]
    [InlineData("Media")]
    [InlineData("Beds")]
    public void The_name_of_a_place_says_nothing(string place)
    {
        string rows = string.Concat(
                Wave.Select((count, day) => $"{Date(day)},{place},{count}\n{Date(day)},Elm,{count}\n")
            ),
            columns =
                $"date,{place},Elm,Oak,Ash,Yew\n"
                + string.Concat(Wave.Select((count, day) => $"{Date(day)},{count},4,5,6,7\n"));
        CaseSeries[] all =
        [
            Named("date,town,value\n" + rows, $"{place}.csv").Read(Options($"--where \"town={place}\"")),
            Named("date,name,value\n" + rows, "f.csv").Read(Options($"--where \"name={place}\"")),
            Named(columns, "f.csv").Read(Options($"--column \"{place}\"")),
            .. Named(columns, "f.csv").ReadAll(Options("--by columns --kind incidence")),
            Named(Rows(Wave, column: "value"), $"{place}.csv").Read(),
        ];
        Assert.All(all, series => Assert.Equal((null, SeriesUnit.People), (series.Counted, series.Unit)));
    }

    [Fact]
    public void A_label_or_the_name_of_the_file_may_say_what_the_header_does_not()
    {
        string rows = string.Concat(Wave.Select((count, day) => $"{Date(day)},wk inc flu hosp,{count}\n"));
        Assert.Equal("admissions", Read("date,target,value\n" + rows).Counted?.Noun);
        Assert.Equal("deaths", Named(Rows(Wave, column: "value"), "covid_deaths.csv").Read().Counted?.Noun);
    }

    [Theory]
    [InlineData("date_of_onset", true)]
    [InlineData("Erkrankungsbeginn", true)]
    [InlineData("specimendate", true)]
    [InlineData("date_reported", false)]
    public void A_header_may_date_cases_before_their_report(string header, bool isEvent) =>
        Assert.Equal(isEvent, Vocabulary.IsEventDate(new Phrase(header)));

    [Theory]
    [InlineData("cases", "12 30 21 44", "People", "")]
    [InlineData("cases", "12 30.5 21 44", "People", "")]
    [InlineData("cases", "12 30.5 21.2 44", "Rate", "")]
    [InlineData("value", "12.14 30.29 21.43 44.57", "People", "")]
    [InlineData("value", "12.14 30.29 21.43 44.52", "Rate", "")]
    [InlineData("cases_7day_avg", "12.1 30.3 21.4 44.6", "People", "")]
    [InlineData("occupied_beds", "12 30 21 44", "Beds", "")]
    [InlineData("cases_per_100k", "12 30 21 44", "Rate", "per 100,000")]
    [InlineData("Cases per 100 000", "12 30 21 44", "Rate", "per 100,000")]
    [InlineData("new_cases_smoothed_per_million", "1.2 3.1 2.1 4.4", "Rate", "per million")]
    [InlineData("cases per day", "12 30 21 44", "People", "")]
    [InlineData("cases per 14 days", "12 30 21 44", "People", "")]
    [InlineData("cases per 10 days", "12 30 21 44", "People", "")]
    [InlineData("cases per 14 days per 1000", "12 30 21 44", "Rate", "per 1,000")]
    [InlineData("cases_TX", "12 30 21 44", "People", "")]
    [InlineData("rate", "12 30 21 44", "Rate", "")]
    [InlineData("% ILI", "0.2 0.3 0.1 0.4", "Share", "%")]
    [InlineData("positivity", "12 30 21 44", "Share", "%")]
    [InlineData("value", "0.012 0.03 0.021 0.044", "Share", "")]
    public void The_unit_is_from_the_header_and_the_values(string header, string values, string kind, string words)
    {
        string text = Rows(values.Split(' ').Select(value => Numbers.Parse(value, "")), column: header);
        SeriesUnit unit = Read(text, "--kind incidence --decimal point").Unit;
        Assert.Equal((kind, words), ($"{unit.Kind}", unit.Words));
    }

    [Theory]
    [InlineData("percent_positive", 10, SeriesKind.Incidence)]
    [InlineData("percent_positive", 30, SeriesKind.Incidence)]
    [InlineData("percent of total", 30, SeriesKind.Incidence)]
    [InlineData("cases_per_100k", 30, SeriesKind.Incidence)]
    [InlineData("cases_per_100k", 90, SeriesKind.Cumulative)]
    [InlineData("total cases per million", 30, SeriesKind.Cumulative)]
    [InlineData("cumulative percent", 10, SeriesKind.Cumulative)]
    [InlineData("icu_beds_occupied", 30, SeriesKind.Prevalence)]
    [InlineData("beds", 30, SeriesKind.Prevalence)]
    [InlineData("daily bed occupancy %", 30, SeriesKind.Prevalence)]
    [InlineData("new admissions to ICU beds", 30, SeriesKind.Incidence)]
    public void The_unit_tells_the_kind_of_a_steady_rise(string header, int days, SeriesKind kind)
    {
        IEnumerable<double> rise = Enumerable
            .Range(0, days)
            .Select(day => Math.Round(90 / (1 + Math.Exp(4 - 8.0 * day / days)), 2));
        Assert.Equal(kind, Read(Rows(rise, column: header)).Kind);
    }

    [Fact]
    public void Weekly_dates_settle_only_a_short_series_of_tiny_rises()
    {
        Assert.Equal(900, Read(Rows([3, 10, 14, 41, 50, 122, 140, 300, 335, 560, 610, 900], 7, "cases")).Total);
        Assert.Equal(45, Read(Rows([1, 1, 2, 2, 3, 4, 5, 7, 9, 11], 7, "deaths")).Total);
    }

    [Fact]
    public void Small_fractions_of_deaths_are_summed() =>
        Assert.Equal(
            [0.75, 0.5],
            Read("day,age,deaths¶1,0-49,0.25¶1,50+,0.5¶2,0-49,0.1¶2,50+,0.4", "--sum --kind incidence").Values()
        );

    [Theory]
    [InlineData("day,cases,deaths¶1,90,1¶2,70,3¶3,80,2")]
    [InlineData("day,indicator,value¶1,cases,90¶1,deaths,1¶2,cases,70¶2,deaths,3¶3,cases,80¶3,deaths,2")]
    public void An_observed_name_that_is_no_other_event_takes_the_cases(string text) =>
        Assert.Equal([90, 70, 80], File(text).Read(new ReadOptions { Observed = "notified" }).Values());

    [Fact]
    public void The_unit_is_that_of_the_whole_column()
    {
        const string Text = "day,region,value¶1,A,2¶2,A,1¶3,A,3¶1,B,2.31¶2,B,1.62¶3,B,3.93";
        Assert.All(File(Text).ReadAll(Options("--by region --to 2 --kind incidence")), series =>
            Assert.Equal(ValueUnit.Rate, series.Unit.Kind)
        );
        Assert.Equal(
            ValueUnit.Share,
            CaseSeries.Create([new(1, 0.2), new(2, 0.1)], SeriesKind.Incidence, TimeAxis.Numbered).Unit.Kind
        );
    }

    [Fact]
    public void The_mean_of_rates_by_population_is_the_rate_of_the_sum()
    {
        // A has 10 and 30 cases among 100,000, and B has 90 and 30 among 300,000.
        const string Text = "day,region,population,per_100k¶1,A,100000,10¶1,B,300000,30¶2,A,100000,30¶2,B,300000,10";
        CaseSeries weighted = Read(Text, "--sum --kind incidence"),
            equal = Read("day,region,per_100k¶1,A,10¶1,B,30¶2,A,30¶2,B,", "--sum --kind incidence");
        Assert.Equal([100 / 4.0, 60 / 4.0], weighted.Values());
        Assert.Equal([20, 30], equal.Values());
        Assert.Equal(["not-counts"], weighted.Codes());
        Assert.Equal(["not-counts", "partial-sum", "not-counts"], equal.Codes());
        Assert.Equal([30, 5], Read("day,percent¶1,10¶1,20¶1,60¶2,5", "--sum --kind incidence").Values());
    }

    [Theory]
    [InlineData("date,cases,total_deaths,new_deaths¶2020-03-02,90,1,1¶2020-03-03,70,4,3¶2020-03-04,80,6,2")]
    [InlineData("Datum,Fälle,Todesfälle¶2020-03-02,90,1¶2020-03-03,70,3¶2020-03-04,80,2")]
    [InlineData("day,indicator,value¶1,cases,90¶1,deaths,1¶2,cases,70¶2,deaths,3¶3,cases,80¶3,deaths,2")]
    [InlineData("day,value¶1,1¶2,3¶3,2")]
    public void What_is_observed_chooses_the_column_or_the_rows(string text) =>
        Assert.Equal([1, 3, 2], File(text).Read(new ReadOptions { Observed = "deaths" }).Values());

    [Theory]
    [InlineData("fit")]
    [InlineData("compare")]
    [InlineData("forecast")]
    public void Cases_are_never_taken_for_deaths_unasked(string command)
    {
        Tool run = Tool.Pipe(Rows(Wave), command, "-", "--model", "sird", "--observe", "deaths");
        Assert.Equal(2, run.Exit);
        Assert.Contains("--column", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("new_cases", new double[] { 12, 30, 21, 44, 35, 18, 9, 4 })]
    [InlineData("cumulative", new double[] { 12, 42, 63, 107, 142, 160, 169, 173 })]
    public void A_later_start_keeps_the_earlier_cases_in_the_compartments(string header, double[] values)
    {
        string text = Rows(values, column: header),
            options = $"--population 1000 --from {Date(3)}";
        PrevalenceRow first = PrevalenceEstimate.From(Read(text, options), Duration.Days(2)).Rows[0];
        Assert.Equal(new PrevalenceRow(Monday.DayNumber + 3, 21 + 44, 12 + 30, 1000 - 107), first);

        Tool fit = Tool.Pipe(text, $"fit - {options} --window 2d --loss sse --json".Split(' '));
        JsonElement parameters = JsonDocument.Parse(fit.Out).RootElement.GetProperty("parameters");
        Assert.Equal(65, parameters.GetProperty("I_init").GetProperty("value").GetDouble(), 6);
        Assert.Equal(42, parameters.GetProperty("R_init").GetProperty("value").GetDouble(), 6);
    }

    private static CaseFile Named(string text, string name) => CaseFile.FromBytes(Encoding.UTF8.GetBytes(text), name);
}
