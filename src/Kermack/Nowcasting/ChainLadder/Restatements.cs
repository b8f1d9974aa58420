namespace Kermack.Data;

/// <summary>
/// Finds the releases that moved a series' whole past, as when a hospital joins or a definition changes. They say
/// nothing of delays, and taken for late reports their change would be multiplied once for each delay.
/// </summary>
internal static class Restatements
{
    // Dates from 4 to 16 weeks old are looked at, or as many steps if those are longer.
    private const int YoungestWeeks = 4,
        OldestWeeks = 16,
        FewestDates = 3;

    private const double NotableShare = 0.05;

    /// <returns>For each number of steps ago, whether most old dates then moved notably, in one direction.</returns>
    public static bool[] Of(CaseSeries series, ReportGrid grid)
    {
        var restated = new bool[grid.Steps + 1];
        if (!series.ReportHistory!.IsSnapshot)
            return restated;
        int perWeek = Math.Max(1, (int)Math.Round(7 / grid.StepDays)),
            youngest = YoungestWeeks * perWeek,
            oldest = OldestWeeks * perWeek;
        var values = new double[grid.Steps + oldest + 1];
        foreach (Reading reading in series.Readings)
        {
            if (grid.RowOf(reading.Day) is var row && row < values.Length)
                values[row] = reading.Value;
        }
        var moves = new int[restated.Length];
        foreach (Revision revision in series.ReportHistory.Revisions)
        {
            (int row, int ago) = (grid.RowOf(revision.Day), grid.StepsAgo(revision.Reported));
            if (ago >= 0 && ago < grid.Steps && row - ago >= youngest && row - ago <= oldest)
                moves[ago] += Math.Abs(revision.Change) > NotableShare * values[row] ? Math.Sign(revision.Change) : 0;
        }
        int rises = 0;
        for (int ago = 0; ago < moves.Length; ago++)
        {
            int dates = 0;
            for (int age = youngest; age <= oldest; age++)
                dates += values[ago + age] > 0 ? 1 : 0;
            restated[ago] = Math.Abs(moves[ago]) >= Math.Max(FewestDates, dates / 2.0);
            rises += restated[ago] && moves[ago] > 0 ? 1 : 0;
        }
        // If old dates rise in most releases, then the delays really are that long.
        return rises > 1 && rises > grid.Steps / 2 ? new bool[restated.Length] : restated;
    }
}
