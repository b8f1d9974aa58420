using System.Text;
using System.Text.Json;
using Kermack.Data;

namespace Kermack.Reports;

/// <summary>A series of a batch, and the fingerprint of all that its result depends on.</summary>
internal sealed record BatchItem(string Name, string Fingerprint);

/// <summary>
/// The stored form of a batch, which later versions must open: see docs/clusters.md. A series' record is written last
/// and holds the hash of each of its files, so whatever stops a run, a result is either whole or known to be missing.
/// </summary>
internal sealed class BatchFolder(string root)
{
    public const string ReportFile = "report.html",
        ResultFile = "result.json",
        ForecastFile = "forecast.csv";
    public const string IndexFile = "index.html",
        SummaryFile = "summary.csv",
        RegionsFile = "regions.csv",
        BriefFile = "brief.html",
        Assets = "assets",
        Logs = "logs";

    private const int Format = 1;
    private const string ManifestFile = "batch.json",
        RecordFile = "record.json",
        FailureFile = "failure.json";
    private const string Series = "series";

    private static readonly string[] Merged = [IndexFile, SummaryFile, ForecastFile, RegionsFile, BriefFile];
    private static readonly string[] SeriesFiles = [ReportFile, ResultFile, ForecastFile];

    /// <summary>
    /// Where a series' files go. Plain letters cannot leave the folder, and the hash keeps apart names that differ
    /// only in case, punctuation or script.
    /// </summary>
    public static string PlaceOf(string name)
    {
        string letters = string.Concat(
            name.Take(40).Select(c => char.IsAsciiLetterOrDigit(c) ? char.ToLowerInvariant(c) : ' ')
        );
        string[] words = letters.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return $"{Series}/{string.Join('-', [.. words, Fingerprint.OfText(name)[..12]])}";
    }

    public string PathOf(params string[] parts) => Path.Combine([root, .. parts]);

    /// <summary>
    /// Makes this the folder of these series, unless that would overwrite something that is not a batch's.
    /// </summary>
    public void Begin(IReadOnlyList<BatchItem> items)
    {
        string manifest = JsonResult.Write([], json =>
        {
            json.WriteNumber("batch_format", Format);
            json.Objects("series", items, item =>
            {
                json.WriteString("name", item.Name);
                json.WriteString("fingerprint", item.Fingerprint);
            });
        });
        if (File.Exists(PathOf(ManifestFile)) && File.ReadAllText(PathOf(ManifestFile)) == manifest)
            return;
        HideMerged();
        OutputFile.Write(PathOf(ManifestFile), manifest);
    }

    /// <summary>
    /// Makes and checks the folder, and keeps other runs out until disposed. Shards may hold it together.
    /// </summary>
    public IDisposable Hold(bool shared)
    {
        // These are looked for before the manifest, because a shard that starts at the same moment writes that first.
        string? taken = Merged.Concat([Series, Assets]).FirstOrDefault(name => Path.Exists(PathOf(name)));
        if (File.Exists(PathOf(ManifestFile)))
            ReadItems();
        else if (taken is not null)
            throw new InputException(
                $"'{root}' holds '{taken}' but is not a batch folder. Choose a new folder for {Option.Out}."
            );
        Directory.CreateDirectory(root);
        string path = PathOf(".lock");
        try
        {
            // The system drops the lock however the process ends.
            return shared
                ? new FileStream(path, FileMode.OpenOrCreate, FileAccess.Read, FileShare.Read)
                : new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException error) when (File.Exists(path))
        {
            throw new InputException(
                $"Another batch is at work in '{root}'. Wait for it, or choose another folder.",
                error
            );
        }
    }

    public IReadOnlyList<BatchItem> ReadItems()
    {
        string path = PathOf(ManifestFile);
        if (!File.Exists(path))
            throw new InputException($"'{root}' is not a batch folder: it has no {ManifestFile}. Run the batch first.");
        return Read(path, manifest =>
            manifest.GetProperty("batch_format").GetInt32() > Format
                ? throw new InputException(
                    $"'{root}' was written by a later version of Kermack. Update, or choose another folder."
                )
                : manifest
                    .GetProperty("series")
                    .EnumerateArray()
                    .Select(item => new BatchItem(Text(item, "name"), Text(item, "fingerprint")))
                    .ToList()
        )
            ?? throw new InputException(
                $"'{path}' is damaged, or is not Kermack's. Choose a new folder for {Option.Out}."
            );
    }

    /// <summary>Returns the stored outcome if it is whole and up to date, and a pending entry if not.</summary>
    public BatchEntry Load(BatchItem item) => LoadResult(item) ?? LoadFailure(item) ?? new BatchEntry(item.Name);

    /// <summary>Whether the series has a result from other input, other options or another version.</summary>
    public bool IsOutdated(BatchItem item) =>
        Read(PathOf(item, RecordFile), record => Text(record, "fingerprint")) is { } stored
        && stored != item.Fingerprint;

    /// <param name="files">The text of each file, by its name.</param>
    public void Save(BatchItem item, BatchEntry entry, IReadOnlyDictionary<string, string> files)
    {
        string place = Directory.CreateDirectory(PathOf(PlaceOf(item.Name))).FullName;
        RemoveDrafts(place, [.. SeriesFiles, RecordFile, FailureFile]);
        void WriteRecord(string name, Action<Utf8JsonWriter> writeFields) =>
            OutputFile.Write(PathOf(item, name), JsonResult.Write([], json =>
                {
                    json.WriteString("name", item.Name);
                    json.WriteString("fingerprint", item.Fingerprint);
                    writeFields(json);
                }));

        // An earlier result stays beside a failure, so that a mistyped option costs nothing.
        if (entry.Status == BatchStatus.Failed)
        {
            WriteRecord(FailureFile, json =>
            {
                json.WriteString("reason", entry.Reason);
                json.WriteBoolean("retry", entry.Retry);
            });
            return;
        }
        foreach (string name in SeriesFiles.Append(FailureFile))
        {
            if (files.TryGetValue(name, out string? text))
                OutputFile.Write(PathOf(item, name), text);
            else
                File.Delete(PathOf(item, name));
        }
        WriteRecord(RecordFile, json =>
        {
            json.Object("summary", () => ResultJson.WriteSummary(json, entry));
            json.Object("overview", () => RegionJson.Write(json, entry.Row!));
            json.Object("files", () =>
            {
                foreach (string name in SeriesFiles.Where(files.ContainsKey))
                    json.WriteString(name, Fingerprint.OfText(files[name]));
            });
        });
    }

    /// <summary>The files that a run may replace or remove.</summary>
    public IEnumerable<string> Results() =>
        Merged
            .SelectMany(name => new[] { PathOf(name), PathOf(Hidden(name)) })
            .Concat(
                Directory.Exists(PathOf(Series))
                    ? Directory.EnumerateFiles(
                        PathOf(Series),
                        "*",
                        new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 1 }
                    )
                    : []
            );

    /// <summary>
    /// The summary must never outlive the results that it describes. Its files are hidden, not deleted, so that their
    /// permissions and links pass to the next one.
    /// </summary>
    public void HideMerged()
    {
        foreach (string name in Merged)
            MoveIfThere(PathOf(name), PathOf(Hidden(name)));
    }

    /// <summary>Writes one of the summary's files.</summary>
    public void WriteMerged(string name, Action<TextWriter> write)
    {
        bool isHidden = File.Exists(PathOf(Hidden(name)));
        OutputFile.Write(PathOf(isHidden ? Hidden(name) : name), write);
        if (isHidden)
            MoveIfThere(PathOf(Hidden(name)), PathOf(name));
    }

    /// <summary>Clears what a killed run left half written. No other run may hold the folder.</summary>
    public void RemoveDrafts()
    {
        RemoveDrafts(root, [.. Merged, .. Merged.Select(Hidden), ManifestFile]);
        if (Directory.Exists(PathOf(Assets)))
            RemoveDrafts(PathOf(Assets), ["*"]);
    }

    private static string Hidden(string name) => $".outdated-{name}";

    private static void MoveIfThere(string from, string to)
    {
        try
        {
            if (File.Exists(from))
                File.Move(from, to, overwrite: true);
        }
        catch (FileNotFoundException)
        {
            // Another shard has just moved it.
        }
    }

    private static void RemoveDrafts(string folder, string[] names)
    {
        foreach (string name in names)
            Array.ForEach(Directory.GetFiles(folder, $"{name}.*.tmp"), File.Delete);
    }

    private string PathOf(BatchItem item, string file) => PathOf(PlaceOf(item.Name), file);

    private BatchEntry? LoadResult(BatchItem item) => Read(PathOf(item, RecordFile), record =>
        {
            bool Intact(string file) =>
                record.GetProperty("files").TryGetProperty(file, out JsonElement hash)
                    ? hash.ValueEquals(Fingerprint.OfBytes(File.ReadAllBytes(PathOf(item, file))))
                    : !File.Exists(PathOf(item, file));
            static object Plain(JsonElement value) =>
                value.ValueKind == JsonValueKind.Number ? value.GetDouble() : value.ToString();

            if (Text(record, "fingerprint") != item.Fingerprint || !SeriesFiles.All(Intact))
                return null;
            return new BatchEntry(item.Name)
            {
                Status = BatchStatus.Done,
                Row = record.TryGetProperty("overview", out JsonElement row) ? RegionJson.Read(row) : null,
                Summary = record
                    .GetProperty("summary")
                    .EnumerateObject()
                    .ToDictionary(field => field.Name, field => Plain(field.Value)),
            };
        });

    private BatchEntry? LoadFailure(BatchItem item) => Read(PathOf(item, FailureFile), record => Text(
                record,
                "fingerprint"
            ) != item.Fingerprint
                ? null
                : new BatchEntry(item.Name)
                {
                    Status = BatchStatus.Failed,
                    Failure = new SeriesFailure(item.Name, Text(record, "reason")),
                    Retry = record.GetProperty("retry").GetBoolean(),
                });

    // The result is null if the file, or one that it names, is damaged or gone.
    private static T? Read<T>(string path, Func<JsonElement, T?> read)
        where T : class
    {
        if (!File.Exists(path))
            return null;
        try
        {
            using var document = JsonDocument.Parse(File.ReadAllText(path, Encoding.UTF8));
            return read(document.RootElement);
        }
        catch (Exception error)
            when (error
                    is JsonException
                        or KeyNotFoundException
                        or InvalidOperationException
                        or FormatException
                        or FileNotFoundException
            )
        {
            return null;
        }
    }

    private static string Text(JsonElement element, string name) => element.GetProperty(name).ToString();
}
