using Kermack.Data;
using Kermack.Reports;
using Kermack.Studies;
using Kermack.Web.Server;

namespace Kermack.Web.Views;

internal static class DataView
{
    private const int MostColumnsShown = 30;

    /// <summary>Says what the file holds, from which the page fills its lists of columns and places.</summary>
    public static Reply Describe(Job job)
    {
        TableDescription table = job.Upload.File.Describe(ReadingSpecs.Read(job.Given()));
        Markup rows = Blocks.Table(
            "The first rows",
            [.. table.Columns.Take(MostColumnsShown).Select(column => column.Name)],
            table.FirstRows.Select(row => row.Take(MostColumnsShown).ToArray<object?>())
        );
        return new(json =>
        {
            json.Strings("sheets", table.Sheets);
            json.WriteString("date", table.DefaultDate);
            json.WriteString("rows", rows.ToString());
            json.Objects("columns", table.Columns, column =>
            {
                json.WriteString("name", column.Name);
                json.WriteString("role", Choices.Name(column.Role));
                json.Strings("values", column.Values);
            });
        });
    }

    public static Reply Show(Job job)
    {
        CaseSeries series = job.PlainSeries();
        Reply result = View.Result(
            Markup.Join(DataSection.Render(series), Blocks.Warnings(series.Warnings)),
            "inspect",
            job.Given(),
            Download.Csv("The counts as read", "counts", text => ResultCsv.Write(text, series))
        );
        (string early, string later) = UsualScenarios.Days(series, new());
        return result.And(json =>
        {
            json.WriteString("column", series.Column);
            json.WriteString("kind", Choices.Name(series.Kind));
            json.WriteString("first", series.Axis.Label(series.Readings[0].Day));
            json.WriteString("last", series.Axis.Label(series.Readings[^1].Day));
            json.WriteString("early", early);
            json.WriteString("later", later);
        });
    }
}
