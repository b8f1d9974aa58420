namespace Kermack.Reports;

/// <summary>What a column holds, which decides its type in a data frame and its alignment on a screen.</summary>
internal enum ColumnKind
{
    /// <summary>Text, even if it reads <c>01</c>, <c>NA</c> or <c>true</c>.</summary>
    Text,

    /// <summary>The name of a place. Unlike other text, it is text in a frame even if no row has one.</summary>
    Place,

    /// <summary>An ISO date or a day's number, as <see cref="Data.TimeAxis.Label"/> writes it.</summary>
    Day,

    /// <summary>
    /// Text from a hub's rules, such as a quantile's level, that is a number or a date if it reads as one.
    /// </summary>
    HubValue,

    Number,

    Truth,
}

/// <summary>One column of a <see cref="ResultTable"/>. It may be for programs, for readers, or for both.</summary>
/// <param name="Name">Its name in CSV files and frames, which is a promise; null if they leave it out.</param>
/// <param name="Heading">Its heading in the terminal and in HTML; null if they leave it out.</param>
/// <param name="Value">A row's exact value: a string, a double, a bool, or null for none.</param>
/// <param name="Show">A row's value as a reader sees it.</param>
internal sealed record ResultColumn(
    string? Name,
    string? Heading,
    ColumnKind Kind,
    Func<object, object?> Value,
    Func<object, ShownCell> Show
)
{
    /// <summary>Whether the heading is a name such as <c>beta</c>, which HTML must not give a capital.</summary>
    public bool KeepsCase { get; init; }

    public bool IsText => Kind is ColumnKind.Text or ColumnKind.Place;
}

/// <summary>A value as a reader sees it.</summary>
/// <param name="Interval">The terminal puts it in brackets, and HTML below the value.</param>
/// <param name="Html">What HTML shows in place of the text, such as a chart or a message with its remedies.</param>
internal sealed record ShownCell(string Text, string Interval = "", Markup? Html = null)
{
    public bool IsBlank => Text == "" && Html is null;

    public override string ToString() => Interval == "" ? Text : $"{Text} ({Interval})";
}
