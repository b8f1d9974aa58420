using System.Reflection;
using Kermack.Data;
using Kermack.Fitting;
using Kermack.Studies;

namespace Kermack.Reports;

/// <summary>
/// Analyses many series into one folder. They are nowcast and forecast together, by every run and every shard, so the
/// folder ends up the same however the work was interrupted or shared.
/// </summary>
/// <example>
/// <code>
/// IReadOnlyList&lt;CaseSeries&gt; regions = CaseFile.Open("regions.csv").ReadAll(new ReadOptions { By = "region" });
/// BatchResult result = Batch.Run(regions, new BatchOptions { Folder = "results" });
/// </code>
/// </example>
public static class Batch
{
    private static readonly string Version = typeof(Batch)
        .Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!
        .InformationalVersion;

    /// <inheritdoc cref="Run(IEnumerable{SeriesOutcome}, BatchOptions, CancellationToken)"/>
    public static BatchResult Run(
        IEnumerable<CaseSeries> series,
        BatchOptions options,
        CancellationToken cancellation = default
    ) => Run(series.Select(one => new SeriesOutcome(one.Name, one, null)), options, cancellation);

    /// <summary>Analyses the series that have no up-to-date result, and writes the summary once none is left.</summary>
    /// <exception cref="InputException">
    /// The folder cannot be used. A series that fails is only marked as failed.
    /// </exception>
    public static BatchResult Run(
        IEnumerable<SeriesOutcome> series,
        BatchOptions options,
        CancellationToken cancellation = default
    )
    {
        var regions = new RegionSet(series, options.Analysis);
        SeriesOutcome[] all = regions.All;
        BatchItem[] items = Items(regions, options);
        return Use(options.Folder, shared: options.Shard is not null, folder =>
        {
            folder.Begin(items);
            int[] share = [.. Enumerable.Range(0, all.Length).Where(place => options.Shard?.Holds(place) ?? true)];
            int[] work = Array.FindAll(share, place =>
                folder.Load(items[place]) is { Status: BatchStatus.Pending } or { Retry: true }
            );
            int[] outdated = [.. work.Where(place => folder.IsOutdated(items[place]))];
            if (work.Length > 0)
                folder.HideMerged();
            BatchSummary.WriteAssets(folder);

            int left = work.Length;
            var gate = new Lock();
            if (work.Length > 0)
                regions.Prepare(inFull: true, cancellation);
            using var counted = WorkCount.Begin("Series", work.Length);
            Cores.OneAtATime(
                work.Length,
                turn =>
                {
                    int place = work[turn];
                    (BatchEntry entry, var files) = SeriesJob.Run(all[place], regions, options, cancellation);
                    folder.Save(items[place], entry, files);
                    counted.Add();
                    lock (gate)
                        options.Progress?.Invoke(new BatchProgress(entry, --left, share.Length));
                },
                cancellation
            );

            BatchEntry[] entries = Array.ConvertAll(items, folder.Load);
            int replaced = outdated.Count(place => entries[place].Status == BatchStatus.Done);
            var result = new BatchResult(options.Folder, entries)
            {
                Analysed = work.Length,
                Warnings = [.. Replaced(replaced), .. Failures(entries)],
            };
            if (result.Count(BatchStatus.Pending) == 0)
                BatchSummary.Write(folder, result);
            return result;
        });
    }

    /// <summary>
    /// Writes the summary of what a folder holds, and analyses nothing: unfinished series are pending.
    /// </summary>
    /// <exception cref="InputException">It is not a batch folder, or cannot be used.</exception>
    public static BatchResult Merge(string folder)
    {
        IReadOnlyList<BatchItem> items = new BatchFolder(folder).ReadItems();
        return Use(folder, shared: true, held =>
        {
            BatchEntry[] entries = [.. items.Select(held.Load)];
            var result = new BatchResult(folder, entries) { Warnings = [.. Failures(entries)] };
            BatchSummary.WriteAssets(held);
            BatchSummary.Write(held, result);
            return result;
        });
    }

    /// <summary>Lists the series in the folder, so that a merge knows of them even if every shard is lost.</summary>
    internal static void Prepare(IEnumerable<SeriesOutcome> series, BatchOptions options) =>
        Use(options.Folder, shared: false, folder =>
        {
            folder.Begin(Items(new RegionSet(series, options.Analysis), options));
            return Directory.CreateDirectory(folder.PathOf(BatchFolder.Logs));
        });

    /// <summary>
    /// Pooled series learn from each other's counts, so each fingerprint covers them all. Otherwise it covers only the
    /// series' own counts and covariates, and a correction to one place leaves the results of the others standing.
    /// </summary>
    /// <remarks>A series' notes and warnings are part of it, so they too are spelled as in <see cref="Use"/>.</remarks>
    private static BatchItem[] Items(RegionSet regions, BatchOptions options) =>
        OptionSyntax.Terminal.Run(() => Fingerprinted(regions, options));

    private static BatchItem[] Fingerprinted(RegionSet regions, BatchOptions options)
    {
        static string Counts(CaseSeries? series) => Fingerprint.Of([series, .. Fingerprint.Hidden(series)]);

        string[] own = new string[regions.All.Length];
        Cores.For(own.Length, place => own[place] = Counts(regions.All[place].Series));
        string settings = Fingerprint.Of(
            Version,
            options.Analysis with
            {
                Leads = null,
                History = [],
            },
            options.Analysis.History.Select(Counts),
            options.Analysis.Leads?.Select(Counts),
            regions.IsPooled ? own : null
        );
        PlaceCovariate[] covariates =
        [
            .. options.Analysis.Fit.Vary.Select(vary => vary.ByPlace).OfType<PlaceCovariate>(),
        ];
        return
        [
            .. regions.All.Select(
                (one, place) =>
                    new BatchItem(
                        one.Name,
                        Fingerprint.Of([
                            settings,
                            one.Name,
                            one.Failure,
                            own[place],
                            .. covariates.Select(covariate => covariate.Of(one.Name)),
                        ])
                    )
            ),
        ];
    }

    private static T Use<T>(string path, bool shared, Func<BatchFolder, T> work)
    {
        const string resume = "Finished series are kept, and running again resumes.";
        if (string.IsNullOrWhiteSpace(path))
            throw new InputException($"A batch needs a folder for its results. Name one with {Option.Out}.");
        var folder = new BatchFolder(path);
        bool held = false;
        try
        {
            using IDisposable hold = folder.Hold(shared);
            held = true;
            if (!shared)
                folder.RemoveDrafts();
            // A batch begun from Python may be resumed from a shell, so all that it stores is in one syntax.
            return OptionSyntax.Terminal.Run(() => work(folder));
        }
        catch (InputException error) when (held && error.InnerException is IOException)
        {
            throw new InputException($"{error.Text} {resume}", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                $"Cannot use the folder '{path}': {error.Message.TrimEnd('.')}. Choose another place, or make room."
                    + (held ? $" {resume}" : ""),
                error
            );
        }
    }

    private static IEnumerable<Warning> Replaced(int count) =>
        count == 0
            ? []
            :
            [
                new Warning(
                    WarningCodes.ResultsReplaced,
                    $"{count} series had results from other input, other options or another version of Kermack, and "
                        + $"were analysed again. To keep two analyses, give each its own {Option.Out}."
                ),
            ];

    private static IEnumerable<Warning> Failures(BatchEntry[] entries)
    {
        SeriesFailure[] failures = [.. entries.Select(entry => entry.Failure).OfType<SeriesFailure>()];
        return failures.Length == 0 ? [] : [SeriesFailure.Summary(failures, entries.Length, BatchFolder.SummaryFile)];
    }
}
