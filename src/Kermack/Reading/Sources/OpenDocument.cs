using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Xml;

namespace Kermack.Data;

/// <summary>Reads the sheets of an OpenDocument spreadsheet (.ods) as rows of text.</summary>
internal sealed class OpenDocument(XmlReader xml, string file)
{
    private const string Prefix = "urn:oasis:names:tc:opendocument:xmlns:",
        Office = Prefix + "office:1.0",
        Table = Prefix + "table:1.0",
        Style = Prefix + "style:1.0";

    // This is the most rows that LibreOffice allows a sheet.
    private const int MostRows = 1 << 24;

    private readonly SheetRows rows = new(file);

    public static List<Sheet> Read(ByteSource source)
    {
        try
        {
            using var zip = new ZipArchive(source.Load());
            using Stream content = zip.GetEntry("content.xml")?.Open() ?? throw NoSheets(source.Name);
            var settings = new XmlReaderSettings { MaxCharactersInDocument = Limits.UnpackedWorkbookBytes };
            using var xml = XmlReader.Create(content, settings);
            return new OpenDocument(xml, source.Name).Sheets();
        }
        catch (Exception error)
            when (error is XmlException or InvalidDataException or IOException or NotSupportedException)
        {
            throw SheetRows.Unreadable(source.Name, error);
        }
    }

    private static InputException NoSheets(string file) =>
        new($"'{file}' is a document with no sheets. Copy its table to a spreadsheet, and save that.");

    private List<Sheet> Sheets()
    {
        var sheets = new List<Sheet>();
        var hiddenStyles = new HashSet<string?>();
        for (string style = ""; xml.Read(); )
        {
            if (At("style", Style))
                style = xml.GetAttribute("name", Style) ?? "";
            else if (At("table-properties", Style) && xml.GetAttribute("display", Table) == "false")
                hiddenStyles.Add(style);
            else if (At("table", Table))
                sheets.Add(ReadSheet(hiddenStyles.Contains(xml.GetAttribute("style-name", Table))));
        }
        return sheets.Count > 0 ? sheets : throw NoSheets(file);
    }

    private Sheet ReadSheet(bool isHidden)
    {
        string? name = xml.GetAttribute("name", Table);
        int line = 0;
        for (int depth = Enter(); Inside(depth); )
        {
            if (!At("table-row", Table))
                continue;
            int repeats = Repeats("number-rows-repeated");
            string[] cells = ReadRow();
            if (cells.Length > 0 && line + repeats > MostRows)
                throw Limits.TooManyCells(file);
            for (int i = 1; i <= (cells.Length == 0 ? Math.Min(repeats, 2) : repeats); i++)
                rows.Add(line + i, cells);
            line = Math.Min(MostRows, line + repeats);
        }
        return rows.Finish(name) with { IsHidden = isHidden };
    }

    // Equal cells are written once with a count, and the blanks at the end of a row run to the edge of the sheet.
    private string[] ReadRow()
    {
        var cells = new List<string>();
        long blanks = 0;
        for (int depth = Enter(); Inside(depth); )
        {
            if (!At("table-cell", Table) && !At("covered-table-cell", Table))
                continue;
            int repeats = Repeats("number-columns-repeated");
            string text = ReadCell();
            if (text == "")
            {
                blanks += repeats;
                continue;
            }
            if (cells.Count + blanks + repeats > Limits.Columns)
                throw Limits.TooManyColumns(file);
            cells.AddRange(Enumerable.Repeat("", (int)blanks));
            cells.AddRange(Enumerable.Repeat(text, repeats));
            blanks = 0;
        }
        return [.. cells];
    }

    // The stored value is preferred to the text, which is rounded and in the writer's locale.
    private string ReadCell()
    {
        string? value = xml.GetAttribute("value-type", Office) switch
        {
            "float" or "percentage" or "currency" when xml.GetAttribute("value", Office) is { } number =>
                NumberText.Unambiguous(number),
            "date" => xml.GetAttribute("date-value", Office)?.Split('T')[0],
            _ => null,
        };
        var text = new StringBuilder();
        for (int depth = Enter(); Inside(depth); )
        {
            if (At("annotation", Office))
                PassOver();
            else if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA or XmlNodeType.Whitespace)
                text.Append(xml.Value);
            else if (xml is { NodeType: XmlNodeType.Element, LocalName: "p" or "s" or "tab" or "line-break" })
                text.Append(' ');
        }
        return value ?? text.ToString().Trim();
    }

    private void PassOver()
    {
        int depth = Enter();
        while (Inside(depth)) { }
    }

    private int Repeats(string attribute) =>
        xml.GetAttribute(attribute, Table) is not { } text ? 1
        : int.TryParse(text, CultureInfo.InvariantCulture, out int count) && count > 0 ? Math.Min(count, MostRows)
        : throw GuardedStream.Damaged(file);

    private bool At(string name, string space) =>
        xml.NodeType == XmlNodeType.Element && xml.LocalName == name && xml.NamespaceURI == space;

    // Returns the depth of the current element, or -1 if it has no content.
    private int Enter() => xml.IsEmptyElement ? -1 : xml.Depth;

    private bool Inside(int depth) => depth >= 0 && xml.Read() && xml.Depth > depth;
}
