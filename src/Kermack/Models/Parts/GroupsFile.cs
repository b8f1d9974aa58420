using Kermack.Data;

namespace Kermack.Models;

/// <summary>
/// Reads a table of groups: a row for each, with its population and a column of contacts for each group.
/// </summary>
internal static class GroupsFile
{
    private const string Layout = "The columns are group, population, and one named after each group.";

    public static Groups Read(TextTable table)
    {
        int nameColumn = table.Find("group"),
            populationColumn = table.Find("population");
        if (nameColumn < 0 || populationColumn < 0)
            throw new InputException(
                $"'{table.Name}' has no column '{(nameColumn < 0 ? "group" : "population")}'. {Layout}"
            );
        TextRow[] rows = [.. table.Rows.Take(ModelLimits.Groups + 1)];
        if (rows.Length is 0 or > ModelLimits.Groups)
            throw new InputException(
                $"'{table.Name}' must have a row for each of 1 to {ModelLimits.Groups} groups. {Layout}"
            );

        string[] names = Array.ConvertAll(rows, row => row[nameColumn].Trim());
        List<int> others =
        [
            .. Enumerable
                .Range(0, table.Header.Count)
                .Where(column =>
                    column != nameColumn && column != populationColumn && table.Header[column].Trim() != ""
                ),
        ];
        int[] columns = [.. rows.Select((row, i) => ContactColumn(table, others, names[i], row))];
        // A spare column with no number in it holds remarks.
        string? spare = others
            .Except(columns)
            .Where(column => rows.Any(row => NumberText.IsNumber(row[column])))
            .Select(column => table.Header[column])
            .FirstOrDefault();
        if (spare is not null)
        {
            throw new InputException(
                $"'{table.Name}' has a column '{spare}' that matches no row, or is there twice, "
                    + "so the contact matrix is not square. Add that group's row, or remove the column."
            );
        }
        double[] populations = Array.ConvertAll(rows, row => Cell(table, row, populationColumn));
        double[][] contacts = Array.ConvertAll(rows, row =>
            Array.ConvertAll(columns, column => Cell(table, row, column))
        );
        try
        {
            return new Groups(names, populations, contacts);
        }
        catch (InputException error)
        {
            throw new InputException($"'{table.Name}': {error.Text}", error);
        }
    }

    private static int ContactColumn(TextTable table, List<int> candidates, string group, TextRow row)
    {
        foreach (StringComparison comparison in new[] { StringComparison.Ordinal, StringComparison.OrdinalIgnoreCase })
        {
            if (
                candidates.FindIndex(column => table.Header[column].Trim().Equals(group, comparison)) is >= 0 and int at
            )
                return candidates[at];
        }
        string remedy = Spelling.Nearest(group, candidates.Select(column => table.Header[column])) is { } near
            ? $"If '{near}' is the one, spell the two alike."
            : Layout;
        throw new InputException(
            $"'{table.Name}', {new LineMention(row.Line)}: no column holds the contacts with '{group}'. {remedy}"
        );
    }

    private static double Cell(TextTable table, TextRow row, int column) =>
        table.Number(row, column)
        ?? throw new InputException(
            $"'{table.Name}', {new LineMention(row.Line)}: the column '{table.Header[column]}' is empty. "
                + $"Every cell needs a number; write 0 for no contacts."
        );
}
