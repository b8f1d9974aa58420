using System.Text.Json.Nodes;
using Kermack.Cli.Output;
using Kermack.Reports;

namespace Kermack.Tests.Reports;

/// <summary>The four writers, on one table with awkward text. The expected output is written by hand.</summary>
public class TableTests
{
    private static readonly Row[] Rows =
    [
        new("01", "2024-01-06", 1234.5, new(1.5, 1.25, 2), 0.999),
        new("NA", "2024-01-13", null, new(0.5), 0.25),
        new("=1+1", null, double.NaN, null, null),
        new("<b>", "2024-01-27", 0, new(1, 0.75), 0),
    ];

    private static ResultTable Table =>
        Rows.ToTable()
            .Place(row => row.Place, isShown: true)
            .Day("date", "date", row => row.Day)
            .Number("cases", "cases", row => row.Cases, Wording.Digits(5))
            .Estimate("rt", row => row.Rt)
            .WithInterval("Rt", row => row.Rt, Wording.Digits(3))
            .Chance(null, "rise", row => row.Rise)
            .Truth("is_known", row => row.Rt is not null)
            .Text("note", "note", _ => "");

    [Fact]
    public void The_terminal_aligns_columns_and_leaves_out_blank_ones() =>
        Assert.Equal(
            [
                "location        date    cases                Rt      rise",
                "01        2024-01-06  1,234.5   1.5 (1.25 to 2)  over 99%",
                "NA        2024-01-13                        0.5       25%",
                "=1+1",
                "<b>       2024-01-27        0  1 (0.75 or more)  under 1%",
            ],
            TableText.Lines(Table)
        );

    [Fact]
    public void A_table_can_be_transposed_or_written_in_blocks()
    {
        ResultTable table = Rows[..2]
            .ToTable()
            .Text(null, "place", row => row.Place)
            .Count(null, "cases", row => row.Cases + 0.25)
            .Share(null, "share", row => row.Rise * 0.504);
        Assert.Equal(["place     01   NA", "cases  1,235", "share    50%  13%"], TableText.Lines(table.Transposed()));
        Assert.Equal(["\n01", "  cases  1,235", "  share  50%", "\nNA", "  share  13%"], TableText.Blocks(table));
    }

    [Fact]
    public void Csv_keeps_every_named_column_and_every_digit() =>
        Assert.Equal(
            "location,date,cases,rt,rt_lower,rt_upper,is_known,note\n"
                + "01,2024-01-06,1234.5,1.5,1.25,2,true,\n"
                + "NA,2024-01-13,,0.5,,,true,\n"
                + "'=1+1,,,,,,false,\n"
                + "<b>,2024-01-27,0,1,0.75,,true,\n",
            Table.ToCsv()
        );

    [Theory]
    [InlineData("-3", "-3")]
    [InlineData("-1/2", "'-1/2")]
    [InlineData(" @SUM(A1)", "' @SUM(A1)")]
    [InlineData("Korea, South", "\"Korea, South\"")]
    [InlineData("+\"a\"", "\"'+\"\"a\"\"\"")]
    public void Csv_guards_and_quotes_headers_and_cells(string text, string written) =>
        Assert.Equal($"{written}\n{written}\n", new[] { text }.ToTable().Text(text, null, row => row).ToCsv());

    [Fact]
    public void Html_escapes_text_and_sets_numbers_right()
    {
        string html = TableHtml.Render("A \"table\"", Table).ToString();
        Assert.Contains("aria-label=\"A &quot;table&quot;\"", html);
        Assert.Contains("<th scope=\"col\" class=\"number\">Cases</th>", html);
        Assert.Contains("<th scope=\"row\">&lt;b&gt;</th>", html);
        Assert.Contains("<td class=\"number\">1.5<br><span class=\"quiet\">1.25 to 2</span></td>", html);
        Assert.DoesNotContain("Note", html);
    }

    [Fact]
    public void Html_gives_no_capital_to_a_name() =>
        Assert.Contains(
            ">beta</th>",
            TableHtml.Render("", new[] { 1 }.ToTable().Number(null, "beta", row => row).KeepingCase()).ToString()
        );

    [Fact]
    public void A_frame_has_the_types_of_its_columns()
    {
        const string expected = """
            {"$frame": [
              {"name": "location", "type": "text", "values": ["01", "NA", "=1+1", "<b>"]},
              {"name": "date", "type": "date", "values": ["2024-01-06", "2024-01-13", null, "2024-01-27"]},
              {"name": "cases", "type": "number", "values": [1234.5, null, null, 0]},
              {"name": "rt", "type": "number", "values": [1.5, 0.5, null, 1]},
              {"name": "rt_lower", "type": "number", "values": [1.25, null, null, 0.75]},
              {"name": "rt_upper", "type": "number", "values": [2, null, null, null]},
              {"name": "is_known", "type": "logical", "values": [true, true, false, true]},
              {"name": "note", "type": "number", "values": [null, null, null, null]}]}
            """;
        Assert.Equal(JsonNode.Parse(expected)!.ToJsonString(), Frames.Of(Table).ToJsonString());
    }

    [Theory]
    [InlineData("true")]
    [InlineData("14")]
    [InlineData("2024-01-06")]
    public void Text_stays_text_in_a_frame_whatever_its_column_is_called(string text)
    {
        JsonNode frame = Frames.Of(
            new[] { text }.ToTable().Text("start_day", null, row => row).Day("when", null, _ => "14")
        )[Frames.Tag]!;
        Assert.Equal(["text", "number"], frame.AsArray().Select(column => (string?)column!["type"]));
        Assert.Equal(text, (string?)frame[0]!["values"]![0]);
    }

    private sealed record Row(string Place, string? Day, double? Cases, Estimate? Rt, double? Rise);
}
