using System.Reflection;
using Parquet;
using Parquet.Schema;

namespace Kermack.Data;

/// <summary>
/// Reads a Parquet file as rows of text, one row group at a time. A record's place in the file stands for its line.
/// No other class names the library's types, so it is loaded only when such a file is opened.
/// </summary>
internal static class ParquetTable
{
    private static readonly MethodInfo ReadValues = typeof(ParquetTable).GetMethod(
        nameof(Values),
        BindingFlags.NonPublic | BindingFlags.Static
    )!;

    public static Sheet Read(ByteSource source)
    {
        byte[] content = source.Load().ToArray();
        return new Sheet("", () => new ListedRows(Rows(content, source.Name)));
    }

    private static IEnumerable<TextRow> Rows(byte[] content, string file)
    {
        // The reader holds nothing but the stream over these bytes, so there is nothing to release.
        ParquetReader reader = Guarded(file, () => Wait(ParquetReader.CreateAsync(new MemoryStream(content))));
        DataField[] fields = Guarded(file, () => reader.Schema.DataFields);
        if (fields.Length > Limits.Columns)
            throw Limits.TooManyColumns(file);
        yield return new TextRow(0, Array.ConvertAll(fields, field => string.Join('.', field.Path.ToList())));
        for (int group = 0, line = 0; group < reader.RowGroupCount; group++)
        {
            (Func<int, string>[] columns, int rows) = Guarded(file, () => Group(reader, group, fields, file));
            for (int row = 0; row < rows; row++)
                yield return new TextRow(++line, Array.ConvertAll(columns, column => column(row)));
        }
    }

    private static (Func<int, string>[] Columns, int Rows) Group(
        ParquetReader reader,
        int index,
        DataField[] fields,
        string file
    )
    {
        using ParquetRowGroupReader group = reader.OpenRowGroupReader(index);
        if ((double)group.RowCount * fields.Length > Limits.WorkbookCells)
            throw Limits.TooManyCells(file);
        return (Array.ConvertAll(fields, field => Column(group, field)), (int)group.RowCount);
    }

    private static Func<int, string> Column(ParquetRowGroupReader group, DataField field)
    {
        // A list or a string of bytes is no cell of a table, so its column is blank, as a list in JSON is.
        if (
            field.MaxRepetitionLevel > 0
            || field.ClrType == typeof(byte[])
            || field.ClrType == typeof(ReadOnlyMemory<byte>)
        )
            return _ => "";
        if (field.ClrType == typeof(string) || field.ClrType == typeof(ReadOnlyMemory<char>))
        {
            var texts = new string?[group.RowCount];
            group.ReadAsync(field, texts.AsMemory()).AsTask().GetAwaiter().GetResult();
            return row => texts[row] ?? "";
        }
        return ReadValues
            .MakeGenericMethod(field.ClrType)
            .CreateDelegate<Func<ParquetRowGroupReader, DataField, Func<int, string>>>()(group, field);
    }

    private static Func<int, string> Values<T>(ParquetRowGroupReader group, DataField field)
        where T : struct
    {
        if (field.MaxDefinitionLevel == 0)
        {
            var required = new T[group.RowCount];
            group.ReadAsync(field, required.AsMemory()).AsTask().GetAwaiter().GetResult();
            return row => TypedCell.Text(required[row]);
        }
        var optional = new T?[group.RowCount];
        group.ReadAsync(field, optional.AsMemory()).AsTask().GetAwaiter().GetResult();
        return row => TypedCell.Text(optional[row]);
    }

    private static T Wait<T>(Task<T> task) => task.GetAwaiter().GetResult();

    private static T Guarded<T>(string file, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not InputException)
        {
            // A damaged file can make the library throw nearly anything.
            throw new InputException(
                $"'{file}' cannot be read as Parquet: it is damaged, cut short or encrypted. "
                    + "Download it again, or save it as CSV.",
                error
            );
        }
    }
}
