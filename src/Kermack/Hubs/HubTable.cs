using Kermack.Data;

namespace Kermack.Forecasting;

/// <summary>One file of a hub. The columns that its folders stand for come before its own.</summary>
internal sealed class HubTable(TextTable table, params (string Column, string Value)[] partitions)
{
    private readonly Dictionary<string, double> days = [];

    public string Name => table.Name;

    public string[] Header { get; } = [.. partitions.Select(one => one.Column), .. table.Header];

    public IEnumerable<TextRow> Rows => table.Rows;

    /// <summary>How to read dates that are not ISO, if the user said.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>Takes the warnings that reading such dates raises.</summary>
    public ReadLog Log { get; } = new();

    /// <summary>Opens one of the files under a folder, with the columns that its sub-folders stand for.</summary>
    public static HubTable Open(string path, string folder, DateOrder? order = null) =>
        new(TextTable.Open(path), HubFolder.Partitions(path, folder)) { DateOrder = order };

    /// <summary>The column with the first of these names that there is, or -1.</summary>
    public int Find(params string[] names)
    {
        string[] keys = Array.ConvertAll(Header, HubColumns.Key);
        return names.Select(name => Array.IndexOf(keys, HubColumns.Key(name))).FirstOrDefault(at => at >= 0, -1);
    }

    public int Require(params string[] names) =>
        Find(names) is >= 0 and int column
            ? column
            : throw new InputException($"'{Name}' has no column '{names[0]}'. {Spelling.Hint(names[0], Header)}");

    /// <summary>A cell, which is empty in column -1.</summary>
    public string Text(TextRow row, int column) =>
        column < 0 ? ""
        : column < partitions.Length ? partitions[column].Value
        : row[column - partitions.Length];

    /// <summary>A cell's number, or null if it is missing.</summary>
    public double? Number(TextRow row, int column)
    {
        // Sums of numbers below this cannot overflow.
        const double largest = 1e100;
        double? number =
            HubColumns.IsBlank(Text(row, column)) ? null
            : column < partitions.Length ? Numbers.Parse(Text(row, column), Place(row))
            : table.Number(row, column - partitions.Length);
        return number is null or (> -largest and < largest)
            ? number
            : throw new InputException($"{Place(row)}: '{Text(row, column)}' is too large. Correct it.");
    }

    /// <summary>A cell's date or day number, or null if it is missing.</summary>
    public double? Day(TextRow row, int column)
    {
        string text = Text(row, column);
        if (HubColumns.IsBlank(text))
            return null;
        if (days.TryGetValue(text, out double day))
            return day;
        if (
            TimeAxis.TryParseDate(text, out day)
            || (!text.Contains('/') && Numbers.TryParse(text, out day) && Math.Abs(day) < 1e5)
        )
            return days[text] = day;
        ReadOtherDates(column);
        return days.TryGetValue(text, out day)
            ? day
            : throw new InputException(
                $"{Place(row)}: '{text}' is not a date. Write it as year-month-day, like 2020-03-31."
            );
    }

    public string Place(TextRow row) => $"'{Name}', line {row.Line}";

    // A spreadsheet rewrites all the dates of a file alike, so they settle the order of day and month together.
    private void ReadOtherDates(int column)
    {
        int[] columns = [column, Find(HubColumns.End), Find(HubColumns.Reference)];
        string[] texts =
        [
            .. Rows.SelectMany(row => columns.Select(at => Text(row, at)))
                .Where(text => !HubColumns.IsBlank(text))
                .Distinct(),
        ];
        var dates = new DateColumn(texts, new Phrase("date"), new ReadOptions { DateOrder = DateOrder }, null, Log);
        for (int i = 0; i < texts.Length; i++)
        {
            if (dates.Axis.IsDated && !double.IsNaN(dates.Days[i]))
                days.TryAdd(texts[i], dates.Days[i]);
        }
    }
}
