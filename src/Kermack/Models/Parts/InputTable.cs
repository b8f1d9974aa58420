using Kermack.Data;

namespace Kermack.Models;

/// <summary>
/// Known values over time for a model's <c>input</c> lines, such as births, doses or temperature. Each holds from the
/// start of its row's date until the next row.
/// </summary>
public sealed class InputTable
{
    private const int MostRows = 100_000;

    private readonly Dictionary<string, IReadOnlyList<double>> columns = [];
    private readonly Dictionary<string, Message> faults = [];

    private InputTable(TextTable table)
    {
        Name = table.Name;
        int time = Math.Max(0, table.Find("date", "day", "time", "t"));
        TextRow[] rows = [.. table.Rows.Take(MostRows + 1)];
        if (rows.Length is 0 or > MostRows)
            throw new InputException(
                $"'{Name}' must have from 1 to {Numbers.Show(MostRows)} rows: a date or day, and a column for each "
                    + $"input."
            );
        Times = Array.AsReadOnly(Array.ConvertAll(rows, row => row[time].Trim()));
        TimeAxis axis = TimeText.IsDate(Times[0]) ? TimeAxis.Dated : TimeAxis.Numbered;
        double before = double.NegativeInfinity;
        for (int i = 0; i < rows.Length; i++)
        {
            Message place = $"'{Name}', {new LineMention(rows[i].Line)}";
            if (!axis.IsDated && !TimeText.IsDay(Times[i]))
                throw new InputException(
                    $"{place}: '{Times[i]}' is neither a day number nor a date like 2020-03-31. Write the column "
                        + $"'{table.Header[time]}' in one of those ways."
                );
            if (before >= (before = axis.Parse(Times[i], place)))
                throw new InputException(
                    $"{place}: {Times[i]} does not come after the row above. Give each time once, in order."
                );
        }
        for (int column = 0; column < table.Header.Count; column++)
        {
            if (column != time)
                Read(table, rows, column);
        }
    }

    /// <summary>Each row's ISO date or day number.</summary>
    public IReadOnlyList<string> Times { get; }

    /// <summary>The columns that hold a number in every row, by name.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<double>> Columns => columns.AsReadOnly();

    internal string Name { get; }

    /// <summary>Reads a table with a column of dates or days, and a column named after each input.</summary>
    /// <exception cref="InputException">The file cannot be read, or its times are not in order.</exception>
    public static InputTable Load(string path) => new(TextTable.Open(path));

    /// <summary>The same for a table's text.</summary>
    public static InputTable Parse(string text) =>
        new(TextTable.FromBytes(System.Text.Encoding.UTF8.GetBytes(text), "inputs"));

    internal IReadOnlyList<double> Column(string name) =>
        columns.GetValueOrDefault(name)
        ?? throw new InputException(
            faults.GetValueOrDefault(name)
                ?? Message.Of($"'{Name}' has no column for the input '{name}'. {Spelling.Hint(name, columns.Keys)}")
        );

    // Other columns may hold anything, so a fault is raised only if its column is wanted.
    private void Read(TextTable table, TextRow[] rows, int column)
    {
        string name = table.Header[column].Trim();
        try
        {
            columns[name] = Array.AsReadOnly(
                Array.ConvertAll(rows, row =>
                    table.Number(row, column)
                    ?? throw new InputException(
                        $"'{Name}', {new LineMention(row.Line)}: the column '{name}' is empty. Give a number, or remove the row."
                    )
                )
            );
        }
        catch (InputException error)
        {
            faults[name] = error.Text;
        }
    }
}
