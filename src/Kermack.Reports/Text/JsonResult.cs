using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Kermack.Data;

namespace Kermack.Reports;

/// <summary>The envelope and the value forms that every JSON result shares.</summary>
internal static class JsonResult
{
    public const int Schema = 1;

    public static string Write(IEnumerable<Warning> warnings, Action<Utf8JsonWriter> writeFields)
    {
        var buffer = new ArrayBufferWriter<byte>();
        var options = new JsonWriterOptions
        {
            Indented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        using (var json = new Utf8JsonWriter(buffer, options))
        {
            json.WriteStartObject();
            json.WriteNumber("schema", Schema);
            writeFields(json);
            json.Objects("warnings", warnings, warning =>
            {
                json.WriteString("code", warning.Code);
                json.WriteString("message", warning.Message);
            });
            json.WriteEndObject();
        }
        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    /// <summary>A number that does not exist, or is not finite, is <c>null</c>.</summary>
    public static void Number(this Utf8JsonWriter json, string name, double? value)
    {
        if (value is { } number && double.IsFinite(number))
            json.WriteNumber(name, number);
        else
            json.WriteNull(name);
    }

    /// <summary>An ISO date, or a number where the data have day numbers.</summary>
    public static void Day(this Utf8JsonWriter json, string name, TimeAxis axis, double? day)
    {
        if (axis.IsDated && day is { } known && double.IsFinite(known))
            json.WriteString(name, axis.Label(known));
        else
            json.Number(name, day);
    }

    public static void Estimate(this Utf8JsonWriter json, string name, Estimate? estimate) =>
        json.Object(name, () => json.EstimateFields(estimate));

    public static void EstimateFields(this Utf8JsonWriter json, Estimate? estimate)
    {
        json.Number("value", estimate?.Value);
        json.Number("lower", estimate?.Lower);
        json.Number("upper", estimate?.Upper);
    }

    public static void Object(this Utf8JsonWriter json, string name, Action writeFields)
    {
        json.WriteStartObject(name);
        writeFields();
        json.WriteEndObject();
    }

    public static void Objects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeFields)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
        {
            json.WriteStartObject();
            writeFields(item);
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }

    public static void Strings(this Utf8JsonWriter json, string name, IEnumerable<string> items)
    {
        json.WriteStartArray(name);
        foreach (string item in items)
            json.WriteStringValue(item);
        json.WriteEndArray();
    }
}
