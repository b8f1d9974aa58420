using Kermack.Data;

namespace Kermack.Tests.Data;

/// <summary>Formats whose cells have types: Parquet, OpenDocument and Excel.</summary>
public class TypedFormatTests
{
    internal const string TypedTable = """
        <table:table table:name='Daily'><table:table-column table:number-columns-repeated='1024'/>
        <table:table-header-rows><table:table-row>
          <table:table-cell><text:p>date</text:p></table:table-cell><table:table-cell/>
          <table:table-cell><text:p>deaths</text:p></table:table-cell>
          <table:table-cell><office:annotation><text:p>rate</text:p></office:annotation><text:p>new<text:s/><text:span>cases</text:span></text:p></table:table-cell>
        </table:table-row></table:table-header-rows>
        <table:table-row>
          <table:table-cell office:value-type='date' office:date-value='2020-03-04T10:00:00'><text:p>04/03/20</text:p></table:table-cell>
          <table:covered-table-cell/>
          <table:table-cell table:number-columns-repeated='2' office:value-type='float' office:value='1200'><text:p>1.200</text:p></table:table-cell>
          <table:table-cell table:number-columns-repeated='16380'/>
        </table:table-row>
        <table:table-row table:number-rows-repeated='5'><table:table-cell/></table:table-row>
        <table:table-row>
          <table:table-cell office:value-type='date' office:date-value='2020-03-05'/>
          <table:table-cell table:number-columns-repeated='2'/>
          <table:table-cell office:value-type='float' office:value='1.125'><text:p>1</text:p></table:table-cell>
        </table:table-row>
        <table:table-row table:number-rows-repeated='1048568'><table:table-cell table:number-columns-repeated='16384'/></table:table-row>
        </table:table>
        """;

    private static readonly string[][] Shown =

        [
            ["day", "cases"],
            ["1", "7"],
            ["2", "3"],
        ],
        Scratch =

        [
            ["day", "cases"],
            ["1", "700"],
            ["2", "300"],
        ];

    internal static Admissions[] Records =>
        [
            new()
            {
                Date = new(2020, 3, 13),
                Location = "01",
                Cases = 7,
                Share = 1.125,
            },
            new()
            {
                Date = new(2020, 3, 13),
                Location = null,
                Cases = 90,
                Share = 2,
            },
            new()
            {
                Date = new(2020, 3, 14),
                Location = "01",
                Cases = null,
                Share = 2.25,
            },
            new()
            {
                Date = new(2020, 3, 15),
                Location = "01",
                Cases = 3,
                Share = 0.5,
            },
        ];

    [Fact]
    public async Task Parquet_keeps_codes_dates_and_missing_values()
    {
        CaseFile file = CaseFile.FromBytes(await Pack.Parquet(Records), "f");

        CaseSeries series = file.Read(Sample.Options("--where location=01"));

        Assert.Equal(("01", "2020-03-13 2020-03-15"), (series.Name, series.Dates()));
        Assert.Equal([7, 3], series.Values());
        Assert.Equal([1.125, 2.25, 0.5], file.Read(Sample.Options("--where location=01 --column share")).Values());
    }

    [Fact]
    public async Task Parquet_that_was_cut_short_is_refused()
    {
        byte[] bytes = await Pack.Parquet(Records);

        Assert.Contains("Parquet", Assert.Throws<InputException>(() => TextTable.FromBytes(bytes[..^9], "f")).Message);
    }

    [Fact]
    public void OpenDocument_is_read_by_its_stored_values()
    {
        byte[] bytes = Pack.OpenDocument(TypedTable);

        CaseSeries series = CaseFile.FromBytes(bytes, "f").Read();

        Assert.Equal(("new cases", "2020-03-04 2020-03-05"), (series.Column, series.Dates()));
        Assert.Equal([1200, 1.125], series.Values());
        Assert.Equal([2, 8], TextTable.FromBytes(bytes, "f").Rows.Select(row => row.Line));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_hidden_sheet_is_read_only_by_name(bool isExcel)
    {
        CaseFile file = CaseFile.FromBytes(
            isExcel
                ? Pack.Workbook((".Cases", Scratch), ("Report", Shown))
                : Pack.OpenDocument(Pack.OpenTable(Scratch, "Cases", "gone") + Pack.OpenTable(Shown)),
            "f"
        );

        Assert.Equal([7, 3], file.Read().Values());
        Assert.Contains(file.Read().Notes, note => note.Contains("Cases (hidden)", StringComparison.Ordinal));
        Assert.Equal([700, 300], file.Read(new() { Sheet = "cases" }).Values());
    }

    [Theory]
    [InlineData("rows", "2000000000", "cells")]
    [InlineData("columns", "2000000000", "columns")]
    [InlineData("columns", "-1", "damaged")]
    public void A_small_file_cannot_repeat_a_cell_without_end(string what, string count, string refusal)
    {
        string repeat = $"table:number-{what}-repeated='{count}'";
        byte[] bytes = Pack.OpenDocument(
            $"<table:table><table:table-row/><table:table-row {repeat}><table:table-cell {repeat}><text:p>1</text:p></table:table-cell></table:table-row></table:table>"
        );

        Assert.Contains(refusal, Assert.Throws<InputException>(() => CaseFile.FromBytes(bytes, "f").Read()).Message);
    }

    internal sealed class Admissions
    {
        public DateTime Date { get; set; }

        public string? Location { get; set; }

        public long? Cases { get; set; }

        public double Share { get; set; }
    }
}
