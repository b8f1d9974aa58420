namespace Kermack.Data;

/// <summary>
/// A file of case counts, from which series can be read any number of times. Its format is found from its content.
/// Whatever cannot be read without a guess that matters is refused with an <see cref="InputException"/>.
/// </summary>
/// <example>
/// <code>
/// CaseFile file = CaseFile.Open("world.csv");
/// CaseSeries italy = file.Read(new ReadOptions { Where = [new RowFilter("Country", "Italy")] });
/// foreach (SeriesOutcome country in file.ReadEach(new ReadOptions { By = "Country" }))
///     Console.WriteLine($"{country.Name}: {country.Series?.Total} {country.Failure}");
/// </code>
/// </example>
public sealed class CaseFile
{
    private const int DescribedValues = 5000,
        DescribedRows = 10;

    private readonly ByteSource bytes;
    private readonly Lazy<TableSource> detected;

    private CaseFile(ByteSource bytes) => (this.bytes, detected) = (bytes, new(() => TableSource.Open(bytes, null)));

    /// <summary>What messages call the file.</summary>
    public string Name => bytes.Name;

    /// <summary>
    /// Opens a file by its path. A text file is streamed at each reading, and is not held open in between.
    /// </summary>
    public static CaseFile Open(string path) => new(ByteSource.FromPath(path));

    /// <summary>Takes a file that is already in memory. The bytes are not copied, so they must not change.</summary>
    /// <param name="name">What messages call the file. No file of this name is opened.</param>
    public static CaseFile FromBytes(byte[] bytes, string name) => new(ByteSource.FromBytes(bytes, name));

    /// <summary>
    /// Reads the stream to its end and keeps a copy, on disk if it is large. The stream is left open.
    /// </summary>
    public static CaseFile FromStream(Stream stream, string name) => new(ByteSource.FromStream(stream, name));

    /// <summary>Reads one series, whatever <see cref="ReadOptions.By"/> says.</summary>
    public CaseSeries Read(ReadOptions? options = null) => ReadAll((options ?? new()) with { By = null })[0];

    /// <summary>
    /// Reads a series for each value of <see cref="ReadOptions.By"/> in one pass, or just one series if that is null.
    /// </summary>
    public IReadOnlyList<CaseSeries> ReadAll(ReadOptions options)
    {
        IReadOnlyList<SeriesOutcome> outcomes = ReadEach(options);
        if (outcomes.FirstOrDefault(outcome => outcome.FailureText is not null) is { FailureText: { } text } failed)
            throw new InputException(options.By is null ? text : Message.Of($"{failed.Name}: {text}"));
        return [.. outcomes.Select(outcome => outcome.Series!)];
    }

    /// <summary>Like <see cref="ReadAll"/>, but a series that cannot be read does not stop the others.</summary>
    public IReadOnlyList<SeriesOutcome> ReadEach(ReadOptions options)
    {
        var log = new ReadLog();
        Layout layout = ReportDates.Apply(LayoutOf(options, log), options, log);
        var reader = new SeriesReader(layout, options, log);

        return reader.Groups().ConvertAll(Outcome);

        SeriesOutcome Outcome(List<Part> parts)
        {
            try
            {
                return new SeriesOutcome(reader.NameOf(parts[0]), reader.Read(parts), null);
            }
            catch (InputException error)
            {
                return new SeriesOutcome(reader.NameOf(parts[0]), null, error.Text);
            }
        }
    }

    /// <summary>
    /// Lists the sheets, columns and labels that can be chosen. Of the options, only the sheet, the encoding and those
    /// for report dates matter.
    /// </summary>
    public TableDescription Describe(ReadOptions? options = null)
    {
        options ??= new();
        Layout whole = LayoutOf(options with { Column = null, By = null, Where = [] }, new ReadLog());
        // A wrong choice is reported by the reading, and must not hide the columns to choose from.
        Layout layout = UnlessAmbiguous(() => ReportDates.Apply(whole, options, new ReadLog())) ?? whole;
        List<Column> labels = layout.Columns.FindAll(column => column.IsLabel);
        List<string>[] values = LabelValues.Read(layout, labels, DescribedValues);
        TimeColumns? time = UnlessAmbiguous(() => TimeColumns.Choose(layout, new(), new ReadLog()));
        List<Column>? counts = time is null
            ? null
            : UnlessAmbiguous(() => CountColumns.Choose(layout, time, new(), each: false, new ReadLog()));
        return new TableDescription
        {
            Sheets = layout.Source.IsWorkbook ? [.. layout.Source.Sheets.Select(sheet => sheet.Name)] : [],
            Sheet = layout.Source.IsWorkbook ? layout.Sheet.Name : null,
            Columns = layout.Columns.ConvertAll(column => new ColumnDescription(
                column.Name,
                column.Index == layout.ReportDates?.Column.Index ? ColumnRole.Date : RoleOf(column),
                column.IsLabel ? values[labels.IndexOf(column)] : []
            )),
            FirstRows =
            [
                .. layout.Sample.Take(DescribedRows).Select(row => layout.Columns.ConvertAll(c => row[c.Index])),
            ],
            DefaultDate = time?.Columns.LastOrDefault()?.Name,
            DefaultColumn = counts?.FirstOrDefault()?.Name,
        };
    }

    /// <summary>The same file as plain rows under a header.</summary>
    internal TextTable AsTable() => new(bytes);

    private Layout LayoutOf(ReadOptions options, ReadLog log)
    {
        TableSource source = options.Encoding is null ? detected.Value : TableSource.Open(bytes, options.Encoding);
        Layout layout = Layout.Find(source, options.Sheet, log);
        if (options.Encoding is not null && source.IsBinary)
            log.Unused(Option.Encoding, "this format states its own");
        return CalendarGrid.Unfold(layout, options, log);
    }

    private static ColumnRole RoleOf(Column column) =>
        column.Use switch
        {
            ColumnUse.Time => ColumnRole.Date,
            ColumnUse.Count => ColumnRole.Count,
            ColumnUse.Population => ColumnRole.Population,
            ColumnUse.Place => ColumnRole.Place,
            _ => column.IsLabel ? ColumnRole.Group : ColumnRole.Other,
        };

    private static T? UnlessAmbiguous<T>(Func<T> choose)
        where T : class
    {
        try
        {
            return choose();
        }
        catch (InputException)
        {
            return null;
        }
    }
}
