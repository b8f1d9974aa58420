using Kermack.Data;
using Kermack.Tests.Nowcasts;

namespace Kermack.Tests.Data;

public class ReportDateTests
{
    private const string Reports =
        "date,told,cases¶2020-03-02,2020-03-02,5¶2020-03-02,2020-03-03,3¶2020-03-03,2020-03-03,4"
        + "¶2020-03-02,2020-03-04,-1¶2020-03-03,2020-03-04,2¶2020-03-04,2020-03-04,1";

    private const string Releases =
        "as_of,date,cases¶2020-03-02,2020-03-02,5¶2020-03-03,2020-03-02,8¶2020-03-03,2020-03-03,4"
        + "¶2020-03-04,2020-03-02,7¶2020-03-04,2020-03-03,6¶2020-03-04,2020-03-04,1";

    [Theory]
    [InlineData(Reports, "--report-date told")]
    [InlineData(Releases, "")]
    [InlineData(Releases, "--snapshot as_of")]
    [InlineData("date,d0,d1,d2¶2020-03-02,5,3,-1¶2020-03-03,4,2,¶2020-03-04,1,,", "")]
    [InlineData("d2,d1,d0,date¶-1,3,5,2020-03-02¶,2,4,2020-03-03¶,,1,2020-03-04", "")]
    [InlineData(
        "as_of,date,cases¶43892,43892,5¶43893,43892,8¶43893,43893,4¶43894,43892,7¶43894,43893,6¶43894,43894,1",
        "--snapshot as_of"
    )]
    [InlineData("date,0,1,2¶2020-03-02,5,3,-1¶2020-03-03,4,2,NA¶2020-03-04,1,NA,NA", "")]
    [InlineData("date;delay_0;delay_1;delay_2¶2.3.2020;5;3;-1¶3.3.2020;4;2;0¶4.3.2020;1;0;0", "")]
    [InlineData("date,value_0d,value_1d,value_>1d¶2020-03-02,5,3,-1¶2020-03-03,4,2,¶2020-03-04,1,,", "")]
    [InlineData("date,d0,d1,d2¶2020-03-02,5,8,7¶2020-03-03,4,6,¶2020-03-04,1,,", "--snapshot columns")]
    [InlineData(
        "date,2020-03-02,2020-03-03,2020-03-04¶2020-03-02,5,8,7¶2020-03-03,,4,6¶2020-03-04,,,1",
        "--snapshot columns"
    )]
    [InlineData(
        "release,2020-03-02,2020-03-03,2020-03-04¶2020-03-02,5,,¶2020-03-03,8,4,¶2020-03-04,7,6,1",
        "--snapshot release"
    )]
    public void Each_form_gives_the_counts_as_they_were_known(string text, string options)
    {
        CaseSeries now = Sample.Read(text, options);
        Assert.Equal([7, 6, 1], now.Values());
        Assert.True(now.HasReportDates);
        Assert.Equal([8, 4], Sample.Read(text, $"{options} --as-of 2020-03-03").Values());
        Assert.Equal([8, 4], now.WhenNewest(now.Readings[1].Day)!.Values());
    }

    [Fact]
    public void A_line_list_runs_to_the_last_day_that_could_have_been_reported()
    {
        CaseSeries series = Sample.Read(
            "onset,told¶2020-03-02,2020-03-03¶2020-03-02,2020-03-06¶2020-03-03,2020-03-04¶2020-03-03,2020-03-09",
            "--report-date told --as-of 2020-03-06"
        );
        Assert.Equal([2, 1, 0, 0], series.Values());
    }

    [Fact]
    public void A_week_that_has_not_ended_is_left_out() =>
        Assert.Equal(
            [2],
            Sample
                .Read(
                    "onset,told¶2020-03-02,2020-03-03¶2020-03-08,2020-03-10¶2020-03-10,2020-03-10",
                    "--report-date told --count-by week"
                )
                .Values()
        );

    [Fact]
    public void Days_whose_reports_are_still_to_come_are_not_false_zeros()
    {
        CaseSeries series = LateOutbreak.Exact(30, _ => 100, _ => [0, 0, 0, 1]).Series(29);
        Assert.Equal([100, 0, 0, 0], series.Counts()[^4..]);
        Assert.Empty(series.Warnings);
    }

    [Fact]
    public void Regions_are_summed_with_their_reports()
    {
        CaseSeries series = Sample.Read(
            "day,told,region,cases¶1,1,N,5¶1,2,S,3¶2,2,N,4¶2,3,S,2¶3,3,S,1",
            "--date day --report-date told --sum"
        );
        Assert.Equal([8, 6, 1], series.Values());
        Assert.Equal([8, 4], series.WhenNewest(2)!.Values());
    }

    [Fact]
    public void A_date_that_the_newest_release_has_dropped_is_gone() =>
        Assert.Equal([6, 1], Sample.Read(Releases.Replace("¶2020-03-04,2020-03-02,7", "")).Values());

    [Fact]
    public void Releases_that_hold_only_changes_keep_the_other_dates() =>
        Assert.Equal([7, 6, 1, 9], Sample.Read(Releases + "¶2020-03-05,2020-03-05,9").Values());

    [Fact]
    public void A_column_that_says_when_each_row_was_added_loses_no_date() =>
        Assert.Equal(
            [5, 9, 2],
            Sample
                .Read("date,cases,as_of¶2020-03-02,5,2020-03-03¶2020-03-03,9,2020-03-05¶2020-03-04,2,2020-03-05")
                .Values()
        );

    [Fact]
    public void One_release_can_still_be_chosen_by_its_rows() =>
        Assert.Equal([8, 4], Sample.Read(Releases, "--where as_of=2020-03-03").Values());

    [Fact]
    public void Numbered_groups_are_not_taken_for_delays() =>
        Assert.Contains(
            "several columns",
            Sample.Refusal("date,0,1,2¶2020-03-02,5,3,1¶2020-03-03,4,2,2¶2020-03-04,1,1,7")
        );

    [Theory]
    [InlineData("2020-03-03,,10", "", "no-report-date", 16)]
    [InlineData("2020-03-03,,10", "--as-of 2020-03-04", "no-report-date", 6)]
    [InlineData("2020-03-03,2020-03-02,10", "", "early-reports", 16)]
    public void A_doubtful_report_date_gets_a_warning(string row, string options, string code, double count)
    {
        CaseSeries series = Sample.Read($"{Reports}¶{row}", $"--report-date told {options}");
        Assert.Equal(count, series.Values()[1]);
        Assert.Contains(code, series.Codes());
    }

    [Theory]
    [InlineData("date,cases¶2020-03-02,5¶2020-03-03,4", "--as-of 2020-03-02", "give --to")]
    [InlineData("date,cases¶2020-03-02,5¶2020-03-03,4", "--report-date columns", "d0, d1, d2")]
    [InlineData("date,d0,d1,d2¶2020-03-02,#DIV/0!,3,1¶2020-03-03,4,2,¶2020-03-04,1,,", "", "line 2")]
    [InlineData(Reports, "--report-date told --snapshot told", "cannot go together")]
    [InlineData(Reports, "--report-date told --date told", "both name 'told'")]
    [InlineData(Reports, "--report-date told --as-of 2020-03-01", "the first report is from 2020-03-02")]
    [InlineData(Reports, "--report-date told --as-of soon", "--as-of: 'soon' is not a date")]
    [InlineData(Reports, "--report-date told --kind cumulative", "give --snapshot")]
    [InlineData(Reports, "--report-date date --date told", "swapped")]
    [InlineData(Reports, "", "--report-date told")]
    [InlineData(Reports + "¶2020-03-03,2020-13-45,1", "--report-date told", "line 8")]
    [InlineData(Releases + "¶2020-03-04,2020-03-04,2", "", "lines 7 and 8")]
    [InlineData("date,wait,cases¶2020-03-02,0,5¶2020-03-02,1,4", "--report-date wait", "not the length of the delay")]
    public void A_mistake_gets_its_cause_and_remedy(string text, string options, string words) =>
        Assert.Contains(words, Sample.Refusal(text, options));

    [Fact]
    public void Counts_as_then_known_are_not_added_up() =>
        Assert.Contains(
            "--snapshot as_of",
            Sample.Refusal(LateOutbreak.Exact(12, _ => 100, _ => [0.5, 0.3, 0.2]).Snapshots(), "--report-date as_of")
        );

    [Theory]
    [InlineData("date,new_cases¶2020-03-02,1¶2020-03-05,2¶2020-03-07,4", "", new double[] { 1, 0, 0, 2, 0, 4 })]
    [InlineData("date,new_cases¶2020-03-02,1¶2020-03-16,2¶2020-03-23,4", "", new double[] { 1, 0, 2, 4 })]
    [InlineData("date,new_cases¶2020-01-31,1¶2020-03-31,2¶2020-04-30,4", "", new double[] { 1, 0, 2, 4 })]
    [InlineData("date,cumulative¶2020-03-02,1¶2020-03-04,3¶2020-03-05,7", "", new double[] { 1, 1, 3, 7 })]
    [InlineData("date,new_cases¶2020-03-02,1¶2020-03-03,NA¶2020-03-05,7", "", new double[] { 1, 0, 7 })]
    [InlineData(
        "date,region,new_cases¶2020-03-02,N,1¶2020-03-03,S,2¶2020-03-04,N,4",
        "--where region=S",
        new double[] { 0, 2, 0 }
    )]
    public void An_absent_date_had_no_case_if_the_user_says_so(string text, string options, double[] values) =>
        Assert.Equal(values, Sample.Read(text, $"--absent zero {options}").Values());
}
