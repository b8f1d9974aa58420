namespace Kermack.Data;

/// <summary>What a file holds, for a user who has yet to choose from it.</summary>
public sealed class TableDescription
{
    internal TableDescription() { }

    /// <summary>A workbook's sheets; empty for any other file.</summary>
    public IReadOnlyList<string> Sheets { get; internal init; } = [];

    /// <summary>The sheet that is described.</summary>
    public string? Sheet { get; internal init; }

    /// <summary>The columns. Those that are headed by a date are left out.</summary>
    public IReadOnlyList<ColumnDescription> Columns { get; internal init; } = [];

    /// <summary>The first rows under the header, with a cell for each of <see cref="Columns"/>.</summary>
    public IReadOnlyList<IReadOnlyList<string>> FirstRows { get; internal init; } = [];

    /// <summary>The column that dates the rows if none is named; null if there is doubt, or no such column.</summary>
    public string? DefaultDate { get; internal init; }

    /// <summary>The column that is read if none is named; null if the file leaves doubt or is a line list.</summary>
    public string? DefaultColumn { get; internal init; }
}

/// <summary>One column of a <see cref="TableDescription"/>.</summary>
public sealed class ColumnDescription
{
    internal ColumnDescription(string name, ColumnRole role, IReadOnlyList<string> values) =>
        (Name, Role, Values) = (name, role, values);

    /// <summary>The header on one line, or "column 3" if it is blank. Options name the column by it.</summary>
    public string Name { get; }

    /// <summary>What the column is taken for. An option may still use it otherwise.</summary>
    public ColumnRole Role { get; }

    /// <summary>The values of a place or group column in order of appearance, up to 5,000; otherwise empty.</summary>
    public IReadOnlyList<string> Values { get; }
}

/// <summary>What a column is for, judged by its header and its values.</summary>
public enum ColumnRole
{
    /// <summary>A row number, a coordinate, or anything else that is not read.</summary>
    Other,

    /// <summary>A date or a part of one, or a day number.</summary>
    Date,

    /// <summary>Numbers that can be read as a series.</summary>
    Count,

    /// <summary>Names or codes of countries, regions or towns.</summary>
    Place,

    /// <summary>Any other label by which rows are selected: an age band, a sex, the name of a measure.</summary>
    Group,

    /// <summary>Numbers of people, which are used only if the column is named.</summary>
    Population,
}
