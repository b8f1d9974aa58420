using Kermack.Data;
using Kermack.Forecasting;

namespace Kermack.Reports;

/// <summary>The file of counts, and the options that say how to read it.</summary>
internal static class ReadingSpecs
{
    public static readonly OptionSpec DataFile = new(
        "FILE",
        ValueKind.InputPath,
        "FILE",
        "Case counts as CSV, Excel or JSON; - is standard input."
    );

    public static readonly OptionSpec<ReadOptions> By = new(
        "--by",
        ValueKind.Text,
        "COL",
        "A series for each value of COL; 'columns' for each column of counts.",
        (read, value) => read with { By = value.Text }
    );

    public static readonly OptionSpec<ReadOptions> Where = new(
        "--where",
        ValueKind.Text,
        "COL=VALUE",
        "Read only these rows; their sub-regions are summed. Repeatable.",
        (read, value) => read with { Where = Array.ConvertAll(value.Texts, RowFilter.Parse) }
    )
    {
        IsRepeatable = true,
    };

    /// <summary>Only the commands that can use imported cases offer this.</summary>
    public static readonly OptionSpec<ReadOptions> Imported = new(
        "--imported",
        ValueKind.Text,
        "COL",
        "The column of cases infected elsewhere; --column then holds the local ones.",
        (read, value) => read with { Imported = value.Text }
    );

    public static readonly OptionSpec<ReadOptions>[] All =
    [
        new("--column", ValueKind.Text, "COL", "The column of counts, if the file leaves doubt.", (read, value) =>
            read with
            {
                Column = value.Text,
            }
        ),
        new("--date", ValueKind.Text, "COL", "The column of dates, or several such as year,week.", (read, value) =>
            read with
            {
                Date = value.Text,
            }
        ),
        Where,
        By,
        new("--sum", ValueKind.Flag, "", "Add up all the rows that share a date.", (read, _) =>
            read with
            {
                Sum = true,
            }
        ),
        new("--from", ValueKind.Text, "DATE", "The first day to read.", (read, value) =>
            read with
            {
                From = value.Text,
            }
        ),
        new("--to", ValueKind.Text, "DATE", "The last day to read.", (read, value) => read with { To = value.Text }),
        new(
            "--report-date",
            ValueKind.Text,
            "COL",
            "The day on which a row's cases were reported; 'columns' for a column for each delay.",
            (read, value) => read with { ReportDate = value.Text }
        ),
        new(
            "--snapshot",
            ValueKind.Text,
            "COL",
            "The release that a row belongs to; each gives the count as then known.",
            (read, value) => read with { Snapshot = value.Text }
        ),
        new("--as-of", ValueKind.Text, "DATE", "Use only what had been reported by this day.", (read, value) =>
            read with
            {
                AsOf = value.Text,
            }
        ),
        new(
            "--absent",
            typeof(Absent),
            "zero|missing",
            "Whether a date with no row had no case, or is unknown.",
            (read, value) => read with { Absent = (Absent)value.Choice }
        ),
        new(
            "--population",
            ValueKind.Text,
            "N|COL|FILE",
            "People at risk: 6.7M, a column, or a table of places.",
            WithPopulation
        ),
        new(
            "--kind",
            typeof(SeriesKind),
            "KIND",
            "What the column holds: cumulative, incidence or prevalence.",
            (read, value) => read with { Kind = (SeriesKind)value.Choice }
        ),
        new(
            "--negatives",
            typeof(Negatives),
            "RULE",
            "Negative new counts: spread (default), zero or keep.",
            (read, value) => read with { Negatives = (Negatives)value.Choice }
        ),
        new(
            "--as-reported",
            ValueKind.Flag,
            "",
            "Apply no rule for weekends, false zeros, backlogs, stray dates or a short week.",
            (read, _) => read with { Habits = false }
        ),
        new(
            "--count-by",
            typeof(CountPeriod),
            "day|week",
            "The file has one row a case: count the rows in each period.",
            (read, value) => read with { CountBy = (CountPeriod)value.Choice }
        ),
        new(
            "--date-marks",
            typeof(DateMarks),
            "end|start",
            "The day of its interval that a date names (default end).",
            (read, value) => read with { DateMarks = (DateMarks)value.Choice }
        ),
        new("--date-order", typeof(DateOrder), "dmy|mdy|ymd", "How to read a date such as 01/02/03.", (read, value) =>
            read with
            {
                DateOrder = (DateOrder)value.Choice,
            }
        ),
        new(
            "--weeks",
            typeof(WeekSystem),
            "iso|mmwr",
            "Whether numbered weeks end on Sunday (iso) or Saturday (mmwr).",
            (read, value) => read with { Weeks = (WeekSystem)value.Choice }
        ),
        new(
            "--year",
            ValueKind.Whole,
            "YEAR",
            "The year of the first row, if dates or weeks have none.",
            (read, value) => read with { Year = value.Whole }
        ),
        new(
            "--decimal",
            typeof(DecimalMark),
            "point|comma",
            "The decimal mark, for a number such as 1.234.",
            (read, value) => read with { DecimalMark = (DecimalMark)value.Choice }
        ),
        new("--sheet", ValueKind.Text, "NAME", "A workbook's sheet, by name or number.", (read, value) =>
            read with
            {
                Sheet = value.Text,
            }
        ),
        new("--encoding", ValueKind.Text, "NAME", "The text encoding, such as windows-1250.", (read, value) =>
            read with
            {
                Encoding = value.Text,
            }
        ),
    ];

    /// <summary>The options of a command that reads a single series.</summary>
    public static OptionSpec[] OfOneSeries => Array.FindAll(All, option => option.Name != By.Name);

    /// <summary>
    /// How every command reads its column. What a model is said to observe chooses it, if it is not cases.
    /// </summary>
    public static ReadOptions Read(GivenOptions given)
    {
        string? observed = given[FitSpecs.Observe]?.Text;
        var start = new ReadOptions { Observed = observed is "cases" or "prevalence" ? null : observed };
        return given.Apply([.. All, Imported], start);
    }

    /// <summary>The column that leads the series; null if none is named.</summary>
    public static string? LeadColumn(GivenOptions given) =>
        given.Has(ForecastSpecs.Lead) && given[By]?.Text == ReadOptions.EachColumn
            ? throw new InputException(
                $"{Option.Lead.LeaveOut()} names a column, so it cannot go with "
                    + $"{Option.By.LeaveOut(ReadOptions.EachColumn)}. Leave one out."
            )
            : given[ForecastSpecs.Lead]?.Text;

    /// <summary>Reads the leading column for each series; null if none is named.</summary>
    /// <param name="series">The series that are led, if they have been read already.</param>
    public static CaseSeries[]? Leads(GivenOptions given, CaseSeries[]? series = null)
    {
        if (LeadColumn(given) is not { } column)
            return null;
        ReadOptions reading = Read(given);
        CaseSeries[] leads = Readable(
            reading with
            {
                Column = column,
                Imported = null,
                Population = null,
                PopulationColumn = null,
                PopulationFile = null,
            }
        );
        Forecaster.RequireOtherColumn(series ?? Readable(reading), leads);
        return leads;

        CaseSeries[] Readable(ReadOptions options) =>
            options.By is null ? [given.Data.Read(options)] : EachSeries.Readable(given.Data.ReadEach(options)).Values;
    }

    private static ReadOptions WithPopulation(ReadOptions read, GivenValue value)
    {
        string text = value.Text;
        if (Numbers.TryParse(text, out double people))
            return read with { Population = people };
        if (NumberText.ParseCount(text) is > 0 and double printed)
            return read with { Population = printed };
        bool isFile =
            value.All.MayOpenFiles
            && (
                File.Exists(text)
                || Path.GetExtension(text) is ".csv" or ".xlsx" or ".ods" or ".parquet" or ".gz" or ".json"
            );
        return isFile ? read with { PopulationFile = text } : read with { PopulationColumn = text };
    }
}
