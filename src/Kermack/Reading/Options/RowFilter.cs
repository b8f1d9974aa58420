namespace Kermack.Data;

/// <summary>Selects the rows in which a column has a value. Letter case and outer spaces do not matter.</summary>
public sealed record RowFilter(string Column, string Value)
{
    /// <summary>Reads <c>COLUMN=VALUE</c>.</summary>
    public static RowFilter Parse(string text) =>
        text.Split('=', 2) is [{ Length: > 0 } column, var value]
            ? new RowFilter(column.Trim(), value.Trim())
            : throw new InputException($"{Option.Where} takes COLUMN=VALUE, such as Country=Italy, not '{text}'.");

    /// <summary>The filter as <c>COLUMN=VALUE</c>, which <see cref="Parse"/> reads back.</summary>
    public override string ToString() => $"{Column}={Value}";
}
