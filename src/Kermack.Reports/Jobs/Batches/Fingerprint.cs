using System.Collections;
using System.Globalization;
using System.Reflection;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using Kermack.Data;
using Kermack.Models;

namespace Kermack.Reports;

/// <summary>Hashes that tell whether anything behind a stored result has changed.</summary>
internal static class Fingerprint
{
    private const int MostDepth = 32;

    public static string OfBytes(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    public static string OfText(string text) => OfBytes(Encoding.UTF8.GetBytes(text));

    /// <summary>
    /// Covers all that public properties lead to, so that an option added later cannot be overlooked.
    /// </summary>
    public static string Of(params object?[] values)
    {
        var text = new StringBuilder();
        Describe(values, text, 0);
        return OfText(text.ToString());
    }

    /// <summary>
    /// What a series holds that no public property leads to: its report dates and its imported cases.
    /// </summary>
    public static IEnumerable<object> Hidden(CaseSeries? series)
    {
        if (series?.ReportHistory is { } history)
        {
            yield return OfBytes(MemoryMarshal.AsBytes(history.Revisions.AsSpan()));
            yield return new[] { history.FirstReport, history.KnownOn, history.Lag };
        }
        if (series?.Imported is { } imported)
            yield return Hidden(imported).Prepend(imported);
    }

    private static void Describe(object? value, StringBuilder text, int depth)
    {
        if (depth > MostDepth)
        {
            throw new InvalidOperationException(
                $"A {value?.GetType().Name} leads back to itself, so it has no fingerprint."
            );
        }
        text.Append('(');
        switch (value)
        {
            case null or IProgress<string>:
                break;
            case IConvertible plain:
                string word = plain.ToString(CultureInfo.InvariantCulture);
                text.Append(word.Length).Append(':').Append(word);
                break;
            // A long series is mostly these, and reflection over each would take seconds.
            case IEnumerable<Reading> readings:
                text.Append(OfBytes(MemoryMarshal.AsBytes<Reading>([.. readings])));
                break;
            case IEnumerable<NewCount> counts:
                double[] numbers =
                [
                    .. counts.SelectMany(one => new[] { one.Day, one.Start, one.End, one.Value, (int)one.Adjustment }),
                ];
                text.Append(OfBytes(MemoryMarshal.AsBytes<double>(numbers)));
                break;
            case Groups groups:
                var each = Enumerable.Range(0, groups.Names.Count);
                var contacts = each.SelectMany(_ => each, groups.Contacts);
                Describe(new object[] { groups.Names, groups.Populations, contacts }, text, depth + 1);
                break;
            case IDictionary map:
                // The order in which options were given means nothing.
                text.AppendJoin(
                    ',',
                    map.Keys.Cast<object>().Select(key => Of(key, map[key])).Order(StringComparer.Ordinal)
                );
                break;
            case IEnumerable items:
                foreach (object? item in items)
                    Describe(item, text, depth + 1);
                break;
            default:
                var properties = value
                    .GetType()
                    .GetProperties(BindingFlags.Public | BindingFlags.Instance)
                    .Where(property => property.GetIndexParameters().Length == 0)
                    .OrderBy(property => property.Name, StringComparer.Ordinal);
                if (!properties.Any())
                    Describe(value.ToString(), text, depth + 1);
                foreach (PropertyInfo property in properties)
                    Describe(property.GetValue(value), text, depth + 1);
                break;
        }
        text.Append(')');
    }
}
