namespace Kermack.Data;

/// <summary>Chooses the column of counts: cases before deaths, and new counts before totals.</summary>
internal static class CountColumns
{
    private const int MostNamed = 6;

    /// <returns>
    /// The columns to read. There are none in a line list, or in a table with a column for each date.
    /// </returns>
    public static List<Column> Choose(Layout layout, TimeColumns time, ReadOptions options, bool each, ReadLog log)
    {
        if (each && (layout.IsWide || options is not { Column: null, CountBy: null }))
            log.Unused(Option.By, layout.IsWide ? "the columns are dates" : "one series is already chosen", options.By);
        if (layout.IsWide && options.CountBy is not null)
            log.Unused(Option.CountBy, "the table holds counts, not a row for each case");
        if (options.Column is not null && layout.IsWide)
        {
            throw new InputException(
                $"'{layout.File}' has a column for each date, so {Option.Column.LeaveOut()} has no use. Choose rows "
                    + $"with {Option.Where}."
            );
        }
        if (options is { Column: not null, CountBy: not null })
        {
            throw new InputException(
                $"{Option.CountBy.LeaveOut()} counts the rows of a line list, so it cannot go with "
                    + $"{Option.Column.LeaveOut()}. Leave out one of them."
            );
        }
        if (options.Column is not null)
            return [layout.Require(options.Column, Option.Column)];
        if (layout.IsWide || options.CountBy is not null)
            return [];

        List<Column> counts = layout.All(ColumnUse.Count).FindAll(column => Array.IndexOf(time.Columns, column) < 0);
        if (options.Imported is not null)
            counts.Remove(layout.Require(options.Imported, Option.Imported));
        if (IsLineList(layout, time, counts))
            return [];
        if (counts.Count == 0)
        {
            throw new InputException(
                $"'{layout.File}' has no column of counts. Name it with {Option.Column}, or if each row is one case, "
                    + $"give {Option.CountBy.Set(CountPeriod.Day)}."
            );
        }
        if (options.Observed is { } observed)
            counts = Holding(observed, counts, each);
        var evidence = new CountEvidence(counts, layout.Sample);
        var ranking = new Ranking<Column>(counts, evidence.Points);
        if (!each && ranking.Confidence == Confidence.TossUp)
            throw Undecided(layout, time, ranking.Tied);
        List<Column> chosen = each ? Alike(counts, ranking, evidence) : [ranking.Best];
        // A rival that holds the same numbers leaves nothing in doubt.
        List<Column> rivals = ranking.Rivals.FindAll(rival =>
            layout.Sample.Exists(row => row[rival.Index] != row[ranking.Best.Index])
        );
        if (!each && rivals.Count > 0)
        {
            log.Warn(
                WarningCodes.ColumnGuessed,
                $"'{ranking.Best.Name}' is read as the cases, but they could also be in "
                    + $"{Column.Names(rivals, MostNamed)}. If so, every "
                    + $"result is about the wrong thing; name the column, as in {OptionFor(rivals[0], layout)}."
            );
        }
        ReportUnread(layout, time, chosen, each, options, log);
        return chosen;
    }

    // Left to itself the choice would fall on the cases, which a model would then take for something else.
    private static List<Column> Holding(string observed, List<Column> counts, bool each)
    {
        if (counts.FindAll(column => column.Header.Names(observed)) is [_, ..] named)
            return named;
        bool mayBeCases = new Phrase(observed).Event is Topic.None or Topic.Cases;
        return each || mayBeCases || counts is [{ Header.Event: Topic.None }]
            ? counts
            : throw new InputException(
                $"{Option.Observe.With(observed)}: no column has that name. Say which holds it with {Option.Column}. "
                    + $"Choose from: {Column.Names(counts)}."
            );
    }

    // Finds the columns that count the same thing in the same way as the best. Names of places say neither.
    private static List<Column> Alike(List<Column> counts, Ranking<Column> ranking, CountEvidence evidence)
    {
        const Meaning Form = Meaning.New | Meaning.Cumulative;
        Phrase best = ranking.Best.Header;
        if (best.IsTotal || evidence.ArePlaces)
            return counts;
        Subject subject = CountNames.SubjectOf(best);
        var near = new HashSet<Column>([ranking.Best, .. ranking.Rivals]);
        return counts.FindAll(column =>
            near.Contains(column)
            || (
                CountNames.SubjectOf(column.Header) == subject
                && (column.Header.Meaning & Form) == (best.Meaning & Form)
            )
        );
    }

    private static void ReportUnread(
        Layout layout,
        TimeColumns time,
        List<Column> chosen,
        bool each,
        ReadOptions options,
        ReadLog log
    )
    {
        var read = new HashSet<Column>([.. chosen, .. time.Columns]);
        if (options.Imported is not null)
            read.Add(layout.Require(options.Imported, Option.Imported));
        // A place may be blank in the first rows, or be named like a coordinate or a code.
        List<Column> unread = layout.Columns.FindAll(column =>
            !read.Contains(column)
            && (
                column.Use == ColumnUse.Count
                || (
                    each
                    && column is { Use: not ColumnUse.Time, Header.Words: > 0 }
                    && (column.IsNumeric || column.IsEmpty)
                )
            )
        );
        if (unread.Count == 0)
            return;
        List<Column> peers = unread.FindAll(column =>
            column.Use is ColumnUse.Count or ColumnUse.Text && CountNames.SubjectOf(column.Header) == Subject.Unknown
        );
        log.Note($"Other columns are not read: {Column.Names(unread, MostNamed)}. To read one, give {Option.Column}.");
        if (each && peers.Count > 0)
        {
            log.Warn(
                WarningCodes.ColumnsLeftOut,
                $"{Option.By.With(ReadOptions.EachColumn)} leaves out {Column.Names(peers, MostNamed)}, which may hold "
                    + $"series too. Read "
                    + $"each alone, as in {OptionFor(peers[0], layout)}."
            );
        }
    }

    private static InputException Undecided(Layout layout, TimeColumns time, List<Column> tied)
    {
        // Of S, I and R, the example should be I, and it should never be a bare "n" or a constant.
        Column example = tied.Find(column => column.Name == "I")
            ?? tied.Find(column => !column.Header.IsOnly(Meaning.Amount) && column.Range > 1)
            ?? tied[0];
        Message other = DatesRepeat(layout, time)
            ? Message.Of($"if each row is one case, give {Option.CountBy.Set(CountPeriod.Day)}")
            : Message.Of($"take each with {Option.By.Set(ReadOptions.EachColumn)}");
        return new(
            $"'{layout.File}' has several columns that could be the cases: "
                + $"{Column.Names(tied)}. Choose one, as in "
                + $"{OptionFor(example, layout)}, or {other}."
        );
    }

    private static Mention OptionFor(Column column, Layout layout) => Option.Column.Set(layout.NameFor(column));

    private static bool DatesRepeat(Layout layout, TimeColumns time)
    {
        var dates = new HashSet<string>();
        return layout.Sample.Exists(row => !dates.Add(string.Join(' ', time.Columns.Select(c => row[c.Index]))));
    }

    private static bool IsLineList(Layout layout, TimeColumns time, List<Column> counts)
    {
        if (time.Columns.Length == 0 || counts.Exists(column => CountNames.SubjectOf(column.Header) >= Subject.Amount))
            return false;
        bool repeats = DatesRepeat(layout, time);
        bool ofPeople = layout.Columns.Exists(column =>
            (column.Header.Has(Meaning.Person) && column.Use != ColumnUse.Count)
            || (column.Use == ColumnUse.Id && column.Header.Has(Meaning.Cases))
        );
        bool hasAges = layout.Columns.Exists(column => column.Use == ColumnUse.Stratum && column.IsNumeric);
        return counts.Count == 0
            ? repeats || ofPeople || hasAges
            : repeats && (ofPeople || (hasAges && layout.Has(ColumnUse.Id)));
    }
}
