namespace Kermack.Data;

/// <summary>
/// Learns which labels lie within the selected ones, as provinces lie within countries, and which cut across them,
/// as countries cut across sexes. Only the first kind are parts of a selection.
/// </summary>
internal sealed class Nesting
{
    // After the first rows, a sample is enough: one row in every Stride is looked at.
    private const int AllRowsUpTo = 50_000,
        Stride = 61,
        MostValues = 100_000;

    private readonly CellKey selectionKey;
    private readonly TextPool selections;
    private readonly ValueParents[] observedColumns;
    private int rows;

    public Nesting(Query query)
    {
        string file = query.Layout.File;
        (selectionKey, selections) = (new CellKey(query.NamedColumns), new TextPool(file));
        IEnumerable<Column> others = query.NamedColumns.Length == 0 ? [] : query.Labels.Except(query.NamedColumns);
        observedColumns = [.. others.Select(column => new ValueParents(column, new TextPool(file)))];
    }

    public void Observe(RowReader row)
    {
        if (
            observedColumns.Length == 0
            || (++rows > AllRowsUpTo && rows % Stride != 0)
            || selections.Texts.Count > MostValues
        )
            return;
        int selection = selections.Add(selectionKey.Of(row));
        foreach (ValueParents observed in observedColumns)
        {
            if (observed.Parents.Count > MostValues || row[observed.Column.Index].IsEmpty)
                continue;
            int value = observed.Values.Add(row[observed.Column.Index]);
            if (value == observed.Parents.Count)
                observed.Parents.Add(selection);
            else if (observed.Parents[value] != selection)
                observed.Parents[value] = -1;
        }
    }

    /// <summary>
    /// Whether most of a column's values occur under one selection only. Not all need to, since places can share a name
    /// or be labelled "unknown".
    /// </summary>
    public bool LiesWithin(Column column) =>
        Array.Find(observedColumns, observed => observed.Column == column) is { } found
        && 2 * found.Parents.FindAll(parent => parent < 0).Count < found.Parents.Count;

    private sealed record ValueParents(Column Column, TextPool Values)
    {
        /// <summary>For each value, the one selection under which it occurs; -1 if there are several.</summary>
        public List<int> Parents { get; } = [];
    }
}
