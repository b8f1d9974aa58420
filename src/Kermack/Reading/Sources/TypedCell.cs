using System.Globalization;

namespace Kermack.Data;

/// <summary>Writes a value whose type the file states as text that can be read in only one way.</summary>
internal static class TypedCell
{
    public static string Text(object? value) =>
        value switch
        {
            DateTime or DateOnly or DateTimeOffset => Formatted(value, "yyyy-MM-dd"),
            double or float or decimal => NumberText.Unambiguous(Formatted(value, null)),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    private static string Formatted(object value, string? format) =>
        ((IFormattable)value).ToString(format, CultureInfo.InvariantCulture);
}
