using System.Buffers;
using System.Text;
using System.Text.Json;

namespace Kermack.Reports;

/// <summary>
/// The values that figure.js shows under the pointer, already worded, as JSON: <c>stops</c> are the places across the
/// plot and <c>labels</c> their names; each of <c>series</c> has a text for every stop. A heat map adds <c>rows</c>,
/// and its texts go row after row.
/// </summary>
internal static class HoverValues
{
    public static Markup Script(Figure figure, Panel panel, AxisScale across)
    {
        // The default encoder escapes '<', so no name can end the script element.
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartObject();
            if (panel.Cells is { } map)
                WriteCells(json, figure, panel, map, across);
            else
                WriteTraces(json, figure, panel, across);
            json.WriteEndObject();
        }
        Markup values = Markup.Trusted(Encoding.UTF8.GetString(buffer.WrittenSpan));
        return Markup.Of($"""<script type="application/json">{values}</script>""");
    }

    private static void WriteTraces(Utf8JsonWriter json, Figure figure, Panel panel, AxisScale across)
    {
        var days = new List<double>();
        foreach (DataPoint point in panel.Traces.SelectMany(trace => trace.Data).Where(point => Text(point) != ""))
            days.Add(point.X);
        days.Sort();
        var stops = new List<double>();
        foreach (double day in days)
        {
            // A smooth curve has points between the days, which a date cannot name.
            if ((stops.Count == 0 || day > stops[^1]) && (!figure.Axis.IsDated || day == Math.Round(day)))
                stops.Add(day);
        }
        string prefix = figure.Axis.IsDated ? "" : figure.Across + " ";
        WriteStops(json, stops, across, day => prefix + figure.Axis.Label(day));
        json.Objects("series", panel.Traces.Where(trace => !trace.IsFaint), trace =>
        {
            string[] texts = new string[stops.Count];
            Array.Fill(texts, "");
            foreach (DataPoint point in trace.Data)
            {
                if (stops.BinarySearch(point.X) is >= 0 and int stop && texts[stop] == "")
                    texts[stop] = Text(point);
            }
            json.WriteString("name", trace.Name);
            json.WriteString("colour", trace.Colour);
            json.Strings("texts", texts);
        });
    }

    private static void WriteCells(Utf8JsonWriter json, Figure figure, Panel panel, HeatMap map, AxisScale across)
    {
        WriteStops(json, map.Across, across, x => $"{figure.Across} {Numbers.Show(x, 4)}");
        json.Strings("rows", map.Up.Select(y => $"{panel.Unit} {Numbers.Show(y, 4)}"));
        json.Objects("series", [map], _ =>
        {
            json.WriteString("name", map.Name);
            json.WriteString("colour", Palette.Ink);
            json.Strings("texts", map.Values.Select(value => Numbers.Show(value, 4)));
        });
    }

    private static void WriteStops(
        Utf8JsonWriter json,
        IReadOnlyList<double> stops,
        AxisScale across,
        Func<double, string> name
    )
    {
        string[] labels = new string[stops.Count];
        json.WriteStartArray("stops");
        for (int stop = 0; stop < stops.Count; stop++)
        {
            json.WriteNumberValue(Math.Round(across.Place(stops[stop]), 4));
            labels[stop] = name(stops[stop]);
        }
        json.WriteEndArray();
        json.Strings("labels", labels);
    }

    private static string Text(DataPoint point)
    {
        string interval = point.HasInterval ? Words.Interval(point.Lower, point.Upper) : "";
        return double.IsNaN(point.Y) ? interval : Numbers.Show(point.Y) + (interval == "" ? "" : $" ({interval})");
    }
}
