namespace Kermack.Data;

/// <summary>Chooses among the tables of a workbook, and says which were left unread.</summary>
internal static class SheetChoice
{
    private const double HoldsSeries = 16,
        Hidden = -8,
        NamedForCases = 4;

    public static Layout Of(List<Layout> layouts, ReadLog log)
    {
        var ranking = new Ranking<Layout>(layouts, Points);
        Layout chosen = ranking.Best;
        string hidden = chosen.Sheet.IsHidden ? "hidden " : "";
        string sheet = chosen.Source.IsWorkbook ? $", {hidden}sheet '{chosen.Sheet.Name}'" : "";
        log.Note($"Read as {chosen.Source.Format}{sheet}.");
        List<Layout> others = layouts.FindAll(layout => layout != chosen && IsSeries(layout));
        // People put the main sheet first, so a tie is a weak choice and not a toss-up.
        if (ranking.Rivals.Find(IsSeries) is { } rival)
        {
            log.Warn(
                WarningCodes.SeveralSheets,
                $"Sheets {Names(layouts.FindAll(IsSeries))} all hold tables, and only '{chosen.Sheet.Name}' is read. "
                    + $"Choose one, as in {Option.Sheet.Set(rival.Sheet.Name)}."
            );
        }
        else if (others.Count > 0)
        {
            log.Note($"The tables on other sheets are not read: {Names(others)}. To read one, give {Option.Sheet}.");
        }
        if (chosen.Sheet.SearchedTo > 0)
        {
            log.Warn(
                WarningCodes.RowsLeftOut,
                $"Sheet '{chosen.Sheet.Name}' is mostly blank, and was searched only to row {chosen.Sheet.SearchedTo}. "
                    + $"If it has counts below that, save it as CSV."
            );
        }
        return chosen;
    }

    private static string Names(List<Layout> layouts) =>
        Spelling.List(layouts.ConvertAll(layout => layout.Sheet.Name + (layout.Sheet.IsHidden ? " (hidden)" : "")));

    private static bool IsSeries(Layout layout) =>
        layout.IsWide || (layout.Sample.Count > 1 && layout.Has(ColumnUse.Time));

    private static double Points(Layout layout) =>
        (IsSeries(layout) ? HoldsSeries : 0)
        + (layout.Sheet.IsHidden ? Hidden : 0)
        + (new Phrase(layout.Sheet.Name).IsOnly(Meaning.Cases, Meaning.New) ? NamedForCases : 0);
}
