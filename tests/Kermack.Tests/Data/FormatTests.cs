using System.Text;
using Kermack.Data;
using Kermack.Tests.Support;

namespace Kermack.Tests.Data;

public class FormatTests
{
    private static readonly byte[] Plain = Encoding.UTF8.GetBytes(Sample.Rows([7, 3, 12, 5]));

    private static CaseSeries Read(byte[] bytes, string options = "") =>
        CaseFile.FromBytes(bytes, "f").Read(Sample.Options(options));

    [Theory]
    [InlineData(65001, true, "Fälle", "Köln")]
    [InlineData(1200, true, "Fälle", "Köln")]
    [InlineData(1200, false, "Fälle", "Köln")]
    [InlineData(1201, false, "Fälle", "Köln")]
    [InlineData(12000, true, "Fälle", "Köln")]
    [InlineData(1252, false, "cases", "Côte d’Ivoire")]
    [InlineData(850, false, "Fälle", "Köln")]
    [InlineData(1250, false, "Nowe zakażenia", "Łódź")]
    [InlineData(1251, false, "Случаи", "Москва")]
    [InlineData(932, false, "新規感染者数", "東京都")]
    [InlineData(932, false, "cases", "北海道")]
    [InlineData(51932, false, "陽性者数", "大阪府")]
    [InlineData(936, false, "新增确诊", "湖北")]
    [InlineData(950, false, "確定病例數", "台北市")]
    [InlineData(949, false, "확진자", "서울")]
    [InlineData(949, false, "cases", "부산")]
    [InlineData(1251, false, "cases", "Москва")]
    [InlineData(1252, false, "casos", "São Paulo")]
    [InlineData(1252, false, "cases", "Île-de-France")]
    public void The_encoding_is_found(int codePage, bool mark, string column, string place)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        byte[] text = encoding.GetBytes($"day;region;{column}\r\n1;{place};7\r\n1;other;1\r\n2;{place};3\r\n");

        CaseSeries series = Read([.. mark ? encoding.GetPreamble() : [], .. text], $"--where \"region={place}\"");

        Assert.Equal((place, column, 10.0), (series.Name, series.Column, series.Total));
    }

    [Fact]
    public void A_legacy_letter_far_down_a_file_is_read()
    {
        string text = "day,region,cases\n" + string.Concat(Enumerable.Repeat("1,Bonn,1\n", 20_000)) + "1,Köln,7\n";

        Assert.Equal(7, Read(Encoding.Latin1.GetBytes(text), "--where region=Köln").Total);
    }

    [Fact]
    public void Packed_files_are_read_whole_or_not_at_all()
    {
        byte[] gzip = Pack.Gzip(Plain);

        Assert.Equal(27, Read(gzip).Total);
        Assert.Equal(27, Read([.. Pack.Gzip(Plain[..30]), .. Pack.Gzip(Plain[30..])]).Total);
        Assert.Equal(27, Read(Pack.Zip(("cases.csv", Encoding.UTF8.GetString(Plain)))).Total);
        Assert.Contains("cut short", Assert.Throws<InputException>(() => Read(gzip[..^12])).Message);
    }

    [Fact]
    public void A_workbook_is_read_from_the_sheet_with_the_table()
    {
        byte[] book = Pack.Workbook(
            (
                "About",
                [
                    ["Notes on the data"],
                    ["Version", 2],
                ]
            ),
            (
                "Daily",
                [
                    ["Outbreak"],
                    [],
                    ["date", "new cases"],
                    [43903, 1.125],
                    [43904, 655],
                ]
            )
        );

        Assert.Equal("2020-03-13 2020-03-14", Read(book).Dates());
        Assert.Equal([1.125, 655], Read(book).Values());
        Assert.Contains("'Daily'", Assert.Throws<InputException>(() => Read(book, "--sheet Dayly")).Message);
    }

    [Fact]
    public void Of_several_sheets_the_first_is_read_with_a_warning()
    {
        byte[] book = Pack.Workbook(
            (
                "North",
                [
                    ["day", "cases"],
                    [1, 7],
                    [2, 3],
                ]
            ),
            (
                "South",
                [
                    ["day", "cases"],
                    [1, 4],
                    [2, 1],
                ]
            )
        );

        Assert.Equal(["several-sheets"], Read(book).Codes());
        Assert.Equal([4, 1], Read(book, "--sheet south").Values());
        Assert.Empty(Read(book, "--sheet 2").Warnings);
    }

    [Fact, Slow]
    public void A_stream_too_large_for_memory_can_be_read_twice()
    {
        string padding = new(' ', 1 << 20);
        string rows = string.Concat(Enumerable.Range(1, 34).Select(day => $"{day},{day % 5},1{padding}\n"));
        CaseFile file = CaseFile.FromStream(
            new MemoryStream(Encoding.UTF8.GetBytes("day,cases,deaths\n" + rows)),
            "pipe"
        );

        Assert.Equal(70, file.Read().Total);
        Assert.Equal(34, file.Read(new() { Column = "deaths" }).Total);
    }

    [Fact]
    public void Input_past_a_limit_is_refused()
    {
        Assert.Contains("characters", Sample.Refusal("day,cases¶1," + new string('9', Limits.RowCharacters)));
        Assert.Contains("columns", Sample.Refusal("day,cases¶1,2" + new string(',', Limits.Columns)));
        Assert.Contains("nested", Sample.Refusal(new string('[', 100) + new string(']', 100)));
        Assert.Contains("500 years", Sample.Refusal("date,cases¶1520-03-13,7¶2020-03-14,3¶2021-03-14,3"));
    }

    [Fact]
    public void Any_other_table_is_read_by_the_same_means()
    {
        byte[] bytes = Encoding.Unicode.GetBytes("sep=;\nSerial interval\nDay;Probability\n1;0,233\n\n2;NA\n");
        TextTable table = TextTable.FromBytes(bytes, "si");

        Assert.Equal([0.233, null], table.Rows.Select(row => table.Number(row, table.Require("probability"))));
        Assert.Equal([4, 6], table.Rows.Select(row => row.Line));
    }
}
