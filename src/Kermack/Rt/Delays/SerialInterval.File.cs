using Kermack.Data;

namespace Kermack.Forecasting;

public sealed partial class SerialInterval
{
    /// <summary>Reads a table of days and their probabilities, or one column of probabilities from day 0.</summary>
    public static SerialInterval Load(string path)
    {
        var table = TextTable.Open(path);
        int columns = table.Header.Count;
        int probabilityColumn =
            columns > 2 ? table.Require("probability")
            : table.Find("day", "days") == 1 ? 0
            : columns - 1;
        int dayColumn =
            columns > 2 ? table.Require("day", "days")
            : columns == 2 ? 1 - probabilityColumn
            : -1;
        if (Numbers.TryParse(table.Header[probabilityColumn], out _))
            throw new InputException($"'{table.Name}' has no header. Add a first line such as 'day,probability'.");

        // R numbers the rows from 1 under a blank header, while the vector that it saved starts with day 0.
        if (
            dayColumn == 0
            && table.Header[0] is "" or "X" or "...1"
            && table.Rows.FirstOrDefault() is { } first
            && first[0] == "1"
            && table.Number(first, probabilityColumn) == 0
        )
            dayColumn = -1;

        Dictionary<int, double> byDay = [];
        foreach (var row in table.Rows)
        {
            string place = $"'{table.Name}', line {row.Line}";
            double day = dayColumn < 0 ? byDay.Count : table.Number(row, dayColumn) ?? double.NaN;
            if (day is not (>= 0 and <= LongestDays) || day != Math.Floor(day))
                throw new InputException($"{place}: the day must be a whole number from 0 to {LongestDays}.");
            double probability = table.Number(row, probabilityColumn)
                ?? throw new InputException($"{place}: the probability is missing. Write 0 if there is none.");
            if (!byDay.TryAdd((int)day, probability))
                throw new InputException($"{place}: day {(int)day} has a row already. Give each day once.");
        }
        try
        {
            int longest = byDay.Keys.DefaultIfEmpty().Max();
            return FromProbabilities(Enumerable.Range(0, longest + 1).Select(day => byDay.GetValueOrDefault(day)));
        }
        catch (InputException error)
        {
            throw new InputException($"'{table.Name}': {error.Text}", error);
        }
    }
}
