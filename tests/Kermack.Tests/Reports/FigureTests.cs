using System.Globalization;
using System.Xml.Linq;
using CsCheck;
using Kermack.Data;
using Kermack.Reports;
using Kermack.Tests.Support;

namespace Kermack.Tests.Reports;

public class FigureTests
{
    private static readonly int March1 = new DateOnly(2020, 3, 1).DayNumber;

    [Theory]
    [InlineData(4, "1 Mar|2 Mar|3 Mar|4 Mar|5 Mar")]
    [InlineData(30, "2 Mar|9 Mar|16 Mar|23 Mar|30 Mar")]
    [InlineData(152, "Mar 2020|Apr 2020|May 2020|Jun 2020|Jul 2020")]
    [InlineData(1900, "2021|2022|2023|2024|2025")]
    public void Date_ticks_fall_on_days_Mondays_months_or_years(int days, string expected) =>
        Assert.Equal(expected, string.Join('|', Tick.Dates(March1, March1 + days).Select(tick => tick.Label)));

    [Theory]
    [InlineData(0, 52_000, "0|10k|20k|30k|40k|50k")]
    [InlineData(-0.25, 0.25, "-0.2|-0.1|0|0.1|0.2")]
    [InlineData(29_999_450, 30_000_010, "29,999,500|29,999,600|29,999,700|29,999,800|29,999,900|30,000,000")]
    [InlineData(59_740_000, 60_010_000, "59.75M|59.8M|59.85M|59.9M|59.95M|60M")]
    public void Number_ticks_are_short_but_distinct(double low, double high, string expected) =>
        Assert.Equal(expected, string.Join('|', Tick.Even(low, high, 6).Select(tick => tick.Label)));

    [Fact]
    public void A_long_series_is_thinned_but_keeps_its_ends_and_each_lone_peak_and_dip()
    {
        DataPoint[] data =
        [
            .. Enumerable
                .Range(0, 30_000)
                .Select(day => new DataPoint(
                    day,
                    day switch
                    {
                        12_345 => 900,
                        23_456 => 1,
                        _ => 100 + day % 7,
                    }
                )),
        ];
        Figure figure = Dots(data);
        IReadOnlyList<DataPoint> drawn = figure.Panels[0].Traces[0].Data;

        Assert.InRange(drawn.Count, 400, 1000);
        Assert.Subset(data.ToHashSet(), drawn.ToHashSet());
        Assert.Superset(new HashSet<DataPoint> { data[0], data[12_345], data[23_456], data[^1] }, drawn.ToHashSet());
        Assert.Contains("highest and lowest", figure.Caption);
        Assert.Equal(1000, Dots(data[..1000]).Panels[0].Traces[0].Data.Count);
    }

    [Fact]
    public void Coordinates_read_back_as_the_rounded_number() =>
        Gen.Double[-1e5, 1e5]
            .Sample(
                number =>
                    Math.Abs(double.Parse($"{Markup.Of($"{number}")}", CultureInfo.InvariantCulture) - number)
                    <= 0.005001,
                seed: "0000000000aa"
            );

    [Fact]
    public void A_dot_stands_level_with_the_tick_of_its_value()
    {
        XElement svg = XElement.Parse(Dots(new DataPoint(1, 0), new DataPoint(2, 40), new DataPoint(3, 100)).ToSvg());
        XElement plot = svg.Elements().Single(element => (string?)element.Attribute("class") == "slot");
        XElement tick = plot.Descendants().Single(text => text.Name.LocalName == "text" && text.Value == "40");
        XElement dot = plot.Descendants().Where(element => element.Name.LocalName == "circle").ElementAt(1);
        Assert.Equal(
            ((string?)tick.Attribute("y"), "50%"),
            ((string?)dot.Attribute("cy"), (string?)dot.Attribute("cx"))
        );
    }

    [Fact]
    public void A_log_scale_spaces_powers_of_ten_evenly()
    {
        AxisScale log = AxisScale.Log(
            Dots(new DataPoint(1, 0), new DataPoint(2, 1), new DataPoint(3, 10_000)).Panels[0]
        )!;
        Assert.Equal(0.5, log.Place(100), 1e-12);
        Assert.True(log.Place(0) < 0);
    }

    [Fact]
    public void A_vast_interval_is_cut_off_and_leaves_the_values_readable()
    {
        AxisScale scale = AxisScale.Linear(Dots(new DataPoint(1, 10, 5, 1e9)).Panels[0]);
        Assert.InRange(scale.Place(10), 0.3, 1);
    }

    [Fact]
    public void Any_values_give_a_well_formed_image_with_finite_coordinates()
    {
        double[] odd = [0, 1, 1e-300, 1e300, double.NaN, double.PositiveInfinity, double.NegativeInfinity];
        var value = Gen.OneOf(Gen.Double[-1e15, 1e15], Gen.Int[0, odd.Length - 1].Select(place => odd[place]));
        Gen.Select(value, value, value)
            .Array[0, 4]
            .Sample(
                values =>
                {
                    DataPoint[] data =
                    [
                        .. values.Select((v, day) => new DataPoint(March1 + day, v.Item1, v.Item2, v.Item3)),
                    ];
                    Trace[] traces =
                    [
                        .. Enum.GetValues<TraceShape>().Select(shape => new Trace("x", shape, Palette.Blue, data)),
                    ];
                    var figure = new Figure("Odd", TimeAxis.Dated, new Panel("y", traces));
                    Assert.Equal("svg", XElement.Parse(figure.ToSvg()).Name.LocalName);
                    Assert.DoesNotMatch(@"[""M ,]-?(NaN|Infinity)[%, ""]", figure.ToHtml());
                },
                seed: "0000000000001",
                iter: 300,
                threads: 1
            );
    }

    [Fact]
    public void A_name_holding_markup_stays_text()
    {
        const string name = "</script><b x='1'>&\"";
        var figure = new Figure(
            name + "\u0001",
            TimeAxis.Numbered,
            new Panel(name, [Trace.Line(name, 0, [new(1, 1)])])
        );
        Assert.Equal(name + " ", XElement.Parse(figure.ToSvg()).Elements().First().Value);
        Assert.DoesNotContain("<b x", figure.ToHtml());
    }

    [Fact]
    public void A_report_over_three_days_is_drawn_as_its_daily_average()
    {
        Reading[] totals = [new(1, 10), new(2, 20), new(3, 30), new(6, 90), new(7, 100)];
        Figure figure = ResultFigure.Of(CaseSeries.Create(totals, SeriesKind.Cumulative, TimeAxis.Numbered));
        DataPoint bar = figure.Panels[0].Traces[0].Data.Single(datum => datum.X == 6);
        Assert.Equal((20, 3), (bar.Y, bar.Span.To - bar.Span.From));
    }

    [Fact]
    public void A_heat_map_gives_its_lowest_cell_the_first_colour_and_a_failed_one_none()
    {
        var map = new HeatMap("SSE", [1, 2], [1, 2], [5, 1, double.PositiveInfinity, 9]);
        Assert.Equal((0, -1), (map.ClassOf(1, 0), map.ClassOf(0, 1)));
        Assert.True(map.ClassOf(1, 1) > map.ClassOf(0, 0));
    }

    [Fact]
    public void A_heat_map_spends_its_colours_on_the_valley_and_not_on_a_plateau()
    {
        double[] cells = [.. Enumerable.Range(0, 100).Select(i => i < 20 ? 100 + i * i * i : 8_800 + i / 1000.0)];
        var map = new HeatMap("SSE", cells, [0], cells);
        int[] classes = [.. cells.Select((_, column) => map.ClassOf(column, 0))];
        Assert.Single(classes[20..].Distinct());
        Assert.InRange(classes[..20].Distinct().Count(), 6, 8);
    }

    [Fact]
    public void Chance_outbreaks_that_died_out_are_counted_but_not_drawn()
    {
        using var scratch = new Scratch();
        Tool.Run([
            .. "simulate sir --population 1000 --set R0=1.6 --stochastic --runs 200 --figure".Split(' '),
            scratch.PathOf("f.svg"),
        ]);
        string svg = File.ReadAllText(scratch.PathOf("f.svg"));

        // Most runs die out (1 / R0), so the median of all would keep S within a few people of 1,000.
        Assert.Contains("of the runs died out", svg);
        Assert.Contains(">400<", svg);
    }

    [Fact]
    public void The_ending_chooses_the_format()
    {
        using var scratch = new Scratch();
        Figure figure = Dots(new DataPoint(1, 1));
        foreach (var (name, start) in new[] { ("a.SVG", "<svg"), ("a.html", "<!doctype html>") })
        {
            figure.Save(scratch.PathOf(name));
            Assert.StartsWith(start, File.ReadAllText(scratch.PathOf(name)));
        }
        Assert.Contains(".svg", Assert.Throws<InputException>(() => figure.Save(scratch.PathOf("a.png"))).Message);
    }

    private static Figure Dots(params DataPoint[] data) =>
        new("Dots", TimeAxis.Numbered, new Panel("y", [new Trace("a", TraceShape.Dots, Palette.Blue, data)]));
}
