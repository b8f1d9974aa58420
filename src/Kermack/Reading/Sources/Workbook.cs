using System.Text;
using ExcelDataReader;

namespace Kermack.Data;

/// <summary>Reads the sheets of an Excel file as rows of text.</summary>
internal static class Workbook
{
    // One coloured cell far away stretches a sheet to billions of blank cells, which the library visits one by one.
    private const long MostBlankCells = 200_000_000;

    public static List<Sheet> Read(ByteSource source)
    {
        // ExcelDataReader asks for code page 1252 whatever the file. Registering the provider twice is harmless.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using MemoryStream content = source.Load();
        try
        {
            using IExcelDataReader reader = ExcelReaderFactory.CreateReader(content);
            var sheets = new List<Sheet>();
            var rows = new SheetRows(source.Name);
            do
            {
                int line = 0;
                long blankCells = 0;
                while (blankCells <= MostBlankCells && reader.Read())
                {
                    string[] cells = Cells(reader);
                    blankCells += reader.FieldCount - cells.Length;
                    rows.Add(++line, cells);
                }
                sheets.Add(
                    rows.Finish(reader.Name) with
                    {
                        IsHidden = reader.VisibleState is "hidden" or "veryhidden",
                        SearchedTo = line < reader.RowCount && blankCells > MostBlankCells ? line : 0,
                    }
                );
            } while (reader.NextResult());
            return sheets;
        }
        catch (Exception error) when (error is not InputException)
        {
            // A damaged workbook can make the library throw nearly anything.
            throw SheetRows.Unreadable(source.Name, error);
        }
    }

    private static string[] Cells(IExcelDataReader reader)
    {
        int count = reader.FieldCount;
        while (count > 0 && reader.IsDBNull(count - 1))
            count--;
        var cells = new string[count];
        for (int column = 0; column < count; column++)
            cells[column] = TypedCell.Text(reader.GetValue(column));
        return cells;
    }
}
