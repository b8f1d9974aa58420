using System.Text.RegularExpressions;

namespace Kermack.Forecasting;

/// <summary>Finds the files of a hub, which is laid out as the hubverse prescribes.</summary>
internal static partial class HubFolder
{
    // Arrow files cannot be read. They are listed so that they are reported, and not passed over in silence.
    private static readonly string[] Endings = [".csv", ".parquet", ".pqt", ".gz", ".zip", ".arrow"];

    /// <summary>The forecasts of a hub, of its <c>model-output</c> folder or of one model's folder.</summary>
    public static string[] Forecasts(string folder) =>
        Tables(Path.Join(folder, "model-output") is var output && Directory.Exists(output) ? output : folder);

    /// <summary>
    /// The outcomes of a hub, of its <c>target-data</c> folder or of a folder of partitions. Oracle output comes before
    /// the time series, as it is what the hub itself scores against.
    /// </summary>
    public static string[] Outcomes(string folder) => TargetData(folder, "oracle-output", "time-series");

    public static string[] TimeSeries(string folder) => TargetData(folder, "time-series");

    private static string[] TargetData(string folder, params string[] names)
    {
        string data = Path.Join(folder, "target-data") is var inner && Directory.Exists(inner) ? inner : folder;
        foreach (string name in names)
        {
            string stem = Path.Join(data, name);
            if (Directory.Exists(stem))
                return Tables(stem);
            if (Array.Find(Endings, ending => File.Exists(stem + ending)) is { } found)
                return [stem + found];
        }
        return
            data == folder
            && Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(data))) != "target-data"
            ? Tables(folder)
            : throw new InputException(
                $"'{data}' has no {string.Join(" or ", names)}. Name the file of counts itself."
            );
    }

    /// <summary>The model of a file that is named <c>ROUND-MODEL.csv</c>, or that lies in its model's folder.</summary>
    public static string ModelOf(string path, string folder)
    {
        string stem = Path.GetFileNameWithoutExtension(
            path.EndsWith(".gz", StringComparison.Ordinal) ? path[..^3] : path
        );
        string parent = Path.GetFileName(Path.GetDirectoryName(Path.GetFullPath(path))) ?? "";
        return stem.EndsWith("-" + parent, StringComparison.Ordinal) ? parent
            : DatedName().Match(stem) is { Success: true } dated ? dated.Groups[1].Value
            : Path.GetDirectoryName(Path.GetRelativePath(folder, path)) != "" ? parent
            : stem;
    }

    /// <summary>The columns that a file's folders stand for, as in <c>target=wk%20inc/part-0.parquet</c>.</summary>
    public static (string Column, string Value)[] Partitions(string path, string folder) =>
        [
            .. from name in Path.GetRelativePath(folder, path).Split(Path.DirectorySeparatorChar).SkipLast(1)
            let sides = name.Split('=', 2)
            where sides.Length == 2
            select (sides[0], sides[1] == "__HIVE_DEFAULT_PARTITION__" ? "" : Uri.UnescapeDataString(sides[1])),
        ];

    private static string[] Tables(string folder)
    {
        try
        {
            // The depth is limited because links may lead in a circle.
            var search = new EnumerationOptions
            {
                RecurseSubdirectories = true,
                MaxRecursionDepth = 6,
                IgnoreInaccessible = false,
            };
            string[] files =
            [
                .. Directory
                    .EnumerateFiles(folder, "*", search)
                    .Where(path => Endings.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase))
                    .Order(StringComparer.Ordinal),
            ];
            return files.Length > 0
                ? files
                : throw new InputException($"'{folder}' holds no CSV or Parquet file. Check the folder's name.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                $"Cannot read the folder '{folder}': {error.Message} Check its permissions.",
                error
            );
        }
    }

    [GeneratedRegex(@"^\d{4}-\d\d-\d\d-(.+)$")]
    private static partial Regex DatedName();
}
