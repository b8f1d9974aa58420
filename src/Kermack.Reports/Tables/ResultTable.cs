namespace Kermack.Reports;

/// <summary>
/// A result as typed columns, defined once for every form in which it is written. <c>Tables/Results</c> has the
/// definitions, and the writers are <see cref="TableText"/>, <see cref="TableHtml"/>, <see cref="TableCsv"/> and the
/// command's <c>Frames</c>.
/// </summary>
/// <example>
/// <code>
/// ResultTable table = forecast.Steps.ToTable()
///     .Day("date", "date", step => axis.Label(step.Day))
///     .Chance(name: null, "chance of a rise", step => step.ChanceOfRise);
/// </code>
/// </example>
/// <param name="rows">They may be made lazily, so that a long CSV file is never held in memory.</param>
internal class ResultTable(IEnumerable<object> rows, IEnumerable<ResultColumn> columns)
{
    public IEnumerable<object> Rows => rows;

    /// <summary>The columns of a CSV file or a frame.</summary>
    public ResultColumn[] Named => [.. Columns.Where(column => column.Name is not null)];

    protected List<ResultColumn> Columns { get; } = [.. columns];

    /// <summary>
    /// What a reader sees: the columns that have a heading, but for those that are blank in every row.
    /// </summary>
    public (ResultColumn Column, ShownCell[] Cells)[] Shown()
    {
        object[] all = [.. rows];
        return
        [
            .. from column in Columns
            where column.Heading is not null
            let cells = Array.ConvertAll(all, row => column.Show(row))
            where all.Length == 0 || !Array.TrueForAll(cells, cell => cell.IsBlank)
            select (column, cells),
        ];
    }

    /// <summary>The shown table with rows and columns exchanged. Its first column gives the new headings.</summary>
    public ResultTable Transposed()
    {
        var shown = Shown();
        ResultColumn Across(string heading, ColumnKind kind, Func<int, ShownCell> show) =>
            new(null, heading, kind, _ => null, row => show((int)row));

        return new(
            Enumerable.Range(1, shown.Length - 1).Cast<object>(),
            [
                Across(shown[0].Column.Heading!, ColumnKind.Text, row => new(shown[row].Column.Heading!)),
                .. shown[0]
                    .Cells.Select(
                        (first, place) =>
                            Across(first.Text, ColumnKind.Number, row => shown[row].Cells[place]) with
                            {
                                KeepsCase = true,
                            }
                    ),
            ]
        );
    }
}

/// <summary>
/// A table that is being defined. Each method adds a column, and takes its <c>name</c> for CSV files and frames and
/// its <c>heading</c> for readers. Either may be null, which leaves the column out of that form.
/// </summary>
internal sealed class ResultTable<T>(IEnumerable<T> rows) : ResultTable(rows.Cast<object>(), [])
{
    /// <summary>
    /// The decimals to which <see cref="Number"/> rounds for files and frames; null keeps every digit.
    /// </summary>
    public int? Decimals { get; init; }

    /// <summary>A column of any kind. The other methods are short for this.</summary>
    public ResultTable<T> Add(
        string? name,
        string? heading,
        ColumnKind kind,
        Func<T, object?> value,
        Func<T, ShownCell>? show = null
    )
    {
        show ??= row => new($"{value(row)}");
        Columns.Add(new(name, heading, kind, row => value((T)row), row => show((T)row)));
        return this;
    }

    /// <summary>Adds the columns that each of some items calls for, such as one for each parameter.</summary>
    public ResultTable<T> ForEach<TItem>(IEnumerable<TItem> items, Action<ResultTable<T>, TItem> add)
    {
        foreach (TItem item in items)
            add(this, item);
        return this;
    }

    public ResultTable<T> Text(string? name, string? heading, Func<T, string?> read) =>
        Add(name, heading, ColumnKind.Text, read);

    /// <summary>The column <c>location</c>.</summary>
    /// <param name="isShown">Readers need it only where there are several places.</param>
    public ResultTable<T> Place(Func<T, string> read, bool isShown = false) =>
        Add("location", isShown ? "location" : null, ColumnKind.Place, read);

    /// <param name="label">Gives the day as its axis labels it.</param>
    public ResultTable<T> Day(string? name, string? heading, Func<T, string?> label) =>
        Add(name, heading, ColumnKind.Day, label);

    public ResultTable<T> Truth(string name, Func<T, bool> read) => Add(name, null, ColumnKind.Truth, row => read(row));

    /// <param name="show">Writes it for readers; by default to three significant digits.</param>
    public ResultTable<T> Number(
        string? name,
        string? heading,
        Func<T, double?> read,
        Func<double, string>? show = null
    ) =>
        Add(
            name,
            heading,
            ColumnKind.Number,
            row => Decimals is { } decimals && read(row) is { } value ? Math.Round(value, decimals) : read(row),
            row => new(read(row) is { } value and not double.NaN ? show?.Invoke(value) ?? Numbers.Show(value) : "")
        );

    /// <summary>A number of people or cases, which readers see whole.</summary>
    public ResultTable<T> Count(string? name, string? heading, Func<T, double?> read) =>
        Number(name, heading, read, Words.Whole);

    /// <summary>A share of 1, which readers see as a percentage.</summary>
    public ResultTable<T> Share(string? name, string? heading, Func<T, double?> read) =>
        Number(name, heading, read, share => Words.Percent(share, 2));

    public ResultTable<T> Chance(string? name, string? heading, Func<T, double?> read) =>
        Number(name, heading, read, Words.Chance);

    /// <summary>An interval: one column for readers, and one for each end in files and frames.</summary>
    /// <param name="prefix">What precedes <c>lower</c> and <c>upper</c> in their names; null leaves them out.</param>
    public ResultTable<T> Interval(
        string? prefix,
        string? heading,
        Func<T, Estimate?> read,
        Func<double, string>? show = null
    ) =>
        Number(prefix is null ? null : prefix + "lower", null, row => read(row)?.Lower)
            .Number(prefix is null ? null : prefix + "upper", null, row => read(row)?.Upper)
            .Worded(heading, row => Words.Interval(read(row), show));

    /// <summary>
    /// For files and frames, an estimate as three columns, such as <c>rt</c>, <c>rt_lower</c> and <c>rt_upper</c>.
    /// </summary>
    /// <param name="prefix">What precedes <c>lower</c> and <c>upper</c>, if not the name.</param>
    public ResultTable<T> Estimate(string name, Func<T, Estimate?> read, string? prefix = null) =>
        Number(name, null, row => read(row)?.Value).Interval(prefix ?? name + "_", null, read);

    /// <summary>For readers, an estimate and its interval in one cell.</summary>
    public ResultTable<T> WithInterval(string heading, Func<T, Estimate?> read, Func<double, string> show) =>
        Add(
            null,
            heading,
            ColumnKind.Number,
            _ => null,
            row => read(row) is { } known ? new(show(known.Value), Words.Interval(known, show)) : new("")
        );

    /// <summary>For readers, a quantity that the caller puts into words, such as "1,200 so far".</summary>
    public ResultTable<T> Worded(string? heading, Func<T, string?> words) =>
        Add(null, heading, ColumnKind.Number, words);

    /// <summary>Marks the last column's heading as a name; see <see cref="ResultColumn.KeepsCase"/>.</summary>
    public ResultTable<T> KeepingCase()
    {
        Columns[^1] = Columns[^1] with { KeepsCase = true };
        return this;
    }
}

internal static class ResultTables
{
    /// <summary>Begins a table that has these rows, and no columns yet.</summary>
    public static ResultTable<T> ToTable<T>(this IEnumerable<T> rows) => new(rows);
}
