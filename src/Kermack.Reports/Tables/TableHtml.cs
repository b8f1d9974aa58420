namespace Kermack.Reports;

/// <summary>Writes a table as HTML. Its first column names the rows.</summary>
internal static class TableHtml
{
    /// <param name="label">What a screen reader calls the table.</param>
    public static Markup Render(string label, ResultTable table)
    {
        var shown = table.Shown();
        string Class(int place) => place == 0 || shown[place].Column.IsText ? "text" : "number";
        Markup Row(int row) =>
            Markup.Join(
                shown.Select(
                    (one, place) =>
                        place == 0
                            ? Markup.Of($"<th scope=\"row\">{Content(one.Column, one.Cells[row])}</th>")
                            : Markup.Of($"<td class=\"{Class(place)}\">{Content(one.Column, one.Cells[row])}</td>")
                )
            );

        var heads = shown.Select(
            (one, place) => Markup.Of($"<th scope=\"col\" class=\"{Class(place)}\">{Heading(one.Column)}</th>")
        );
        var rows = shown
            .Take(1)
            .SelectMany(first => first.Cells)
            .Select((_, row) => Markup.Of($"<tr>{Row(row)}</tr>\n"));
        return Markup.Of(
            $"""
            <div class="table" role="region" aria-label="{label}" tabindex="0"><table>
            <thead><tr>{heads}</tr></thead><tbody>{rows}</tbody></table></div>

            """
        );
    }

    private static string Heading(ResultColumn column) =>
        column.KeepsCase ? column.Heading! : Wording.Capital(column.Heading!);

    private static Markup Content(ResultColumn column, ShownCell cell) =>
        cell switch
        {
            { Html: { } html } => html,
            { Interval: not "" } => Markup.Of($"{cell.Text}<br><span class=\"quiet\">{cell.Interval}</span>"),
            // A browser would break a date at its hyphens.
            _ when column.Kind == ColumnKind.Day => Markup.Of($"<span class=\"unbroken\">{cell.Text}</span>"),
            _ => Markup.Of($"{cell.Text}"),
        };
}
