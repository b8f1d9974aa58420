using System.Runtime.InteropServices;
using Kermack.Cli.Clusters;
using Kermack.Cli.Options;
using Kermack.Cli.Output;
using Kermack.Data;
using Kermack.Reports;

namespace Kermack.Cli.Commands;

internal sealed class BatchCommand()
    : CommandBase(
        "batch",
        "Analyse every series of a file into one folder; resumable, and at home on a Slurm cluster.",
        "kermack batch examples/simulated-regions-weekly.csv --by region --disease covid-19 --out regions"
    )
{
    private static readonly OptionSpec Folder = new(
        "--out",
        ValueKind.OutputFolder,
        "DIR",
        "The folder for the results. Running again resumes."
    );

    private static readonly OptionSpec Backtest = OptionSpec.Flag(
        "--backtest",
        "Also score each series' past forecasts."
    );

    private static readonly OptionSpec OneShard = new(
        "--shard",
        ValueKind.Text,
        "I/N",
        "Analyse only the I-th of N shares, counting from 1."
    );

    private static readonly OptionSpec Merge = OptionSpec.Flag(
        "--merge",
        "Analyse nothing; write the summary of what the folder holds."
    );

    private static readonly OptionSpec Tasks = new(
        "--slurm",
        ValueKind.Whole,
        "N",
        "Submit the work to Slurm as N tasks and a merge."
    );

    private static readonly OptionSpec Throttle = new(
        "--throttle",
        ValueKind.Whole,
        "N",
        "With --slurm: run at most N tasks at once."
    );

    private static readonly OptionSpec Sbatch = new(
        "--sbatch",
        ValueKind.Text,
        "OPTION",
        "An sbatch option without its dashes: time=1:00:00. Repeatable."
    )
    {
        IsRepeatable = true,
    };

    private static readonly OptionSpec DryRun = OptionSpec.Flag(
        "--dry-run",
        "With --slurm: print the script, and submit nothing."
    );

    public override OptionSpec[] Options =>
        [
            Folder,
            Backtest,
            .. Running,
            ReadingSpecs.DataFile,
            ReadingSpecs.Imported,
            .. ReadingSpecs.All,
            .. AnalysisSpecs.All,
        ];

    // These say how this one run does the work. They change no result, and Slurm's tasks are given all the others.
    private static OptionSpec[] Running => [OneShard, Merge, Tasks, Throttle, Sbatch, DryRun, OutputSpecs.Json];

    public override int Run(GivenOptions given, Terminal terminal)
    {
        string folder = given[Folder]?.Text
            ?? throw new InputException($"Name a folder for the results with {Option.Out}.");
        Check(given);
        if (folder == "-" || FileStatus.Of(folder) is { Kind: not FileKind.Folder })
            throw new InputException(
                $"{Option.Out.With(folder)} is not a folder, and a batch writes many files. Name a folder."
            );
        string[] inputs = [.. OutputCheck.Inputs(given, Options, terminal).Where(File.Exists)];
        foreach (string replaced in new BatchFolder(folder).Results())
            OutputCheck.Protect(inputs, Folder, replaced);
        if (given.Has(Merge))
            return Finish(given, terminal, Batch.Merge(folder));

        CaseFile file = given.Data;
        var options = new BatchOptions
        {
            Folder = folder,
            Analysis = AnalysisSpecs.Read(given, FitSpecs.Read(given)) with { Backtest = given.Has(Backtest) },
            Shard = given[OneShard]?.Text is { } shard ? Shard.Parse(shard) : null,
            Progress = BatchText.Progress(terminal),
            Command = name => AnalysisSpecs.ReportCommand(given, name),
            Source = Path.GetFileName(file.Name),
        };
        IReadOnlyList<SeriesOutcome> series = file.ReadEach(ReadingSpecs.Read(given));
        if (given[Tasks]?.Whole is { } tasks)
            return Submit(given, terminal, series, options, Math.Min(tasks, series.Count));
        return Finish(
            given,
            terminal,
            UntilStopped(cancellation => Batch.Run(series, options, cancellation), terminal)
        );
    }

    private static void Check(GivenOptions given)
    {
        if (Array.FindAll([OneShard, Merge, Tasks], given.Has) is [var one, var other, ..])
        {
            throw new InputException(
                $"{one.Option} and {other.Option} cannot be used together. "
                    + $"{Option.Slurm} runs the shards and the merge itself."
            );
        }
        if (!given.Has(Tasks) && Array.Exists([Throttle, Sbatch, DryRun], given.Has))
            throw new InputException(
                $"{Option.Throttle}, {Option.Sbatch} and {Option.DryRun} go with {Option.Slurm.With("N")}."
            );
        if (Array.Find([Tasks, Throttle], option => given[option]?.Whole == 0) is { } none)
            throw new InputException($"{none.Option} takes a number of tasks, which is at least 1.");
        if (given.Has(Tasks) && (given[ReadingSpecs.DataFile]!.Text == "-" || given.Has(OutputSpecs.Json)))
            throw new InputException(
                $"{Option.Slurm} cannot use standard input or {Option.Json}, as the tasks run later. Use files."
            );
    }

    private static int Submit(
        GivenOptions given,
        Terminal terminal,
        IReadOnlyList<SeriesOutcome> series,
        BatchOptions options,
        int tasks
    )
    {
        string[] sbatch = [.. (given[Sbatch]?.Texts ?? []).SelectMany(SbatchOptions.Words)];
        var array = JobArray.Within(JobArray.Configuration(), tasks, given[Throttle]?.Whole);
        if (array.Tasks < tasks)
            terminal.Error.WriteLine(
                $"Slurm limits the size of an array, so {array.Tasks} of the {tasks} tasks share all the series."
            );
        string script = Slurm.Script(["batch", .. given.Without(Running).Words()], options.Folder, array, sbatch);
        if (given.Has(DryRun))
        {
            terminal.Out.Write(script);
            return ExitCode.Success;
        }
        Batch.Prepare(series, options);
        Slurm.Submit(script, terminal);
        terminal.Out.WriteLine(
            $"The results will be in {Path.GetFullPath(options.Folder)}, and each job's output in its logs folder."
        );
        return ExitCode.Success;
    }

    private static int Finish(GivenOptions given, Terminal terminal, BatchResult result)
    {
        bool isShard = given.Has(OneShard);
        terminal.Tell(
            given,
            () => ResultJson.Of(result),
            () => BatchText.Write(terminal, result, isShard),
            () => SummaryColumns.Table(result)
        );
        terminal.Warn(result.Warnings);
        if (result.Count(BatchStatus.Failed) == result.Entries.Count)
            throw new InputException($"No series could be analysed. For the first: {result.Entries[0].Reason}");
        return isShard || result.Count(BatchStatus.Pending) == 0 ? ExitCode.Success : ExitCode.Failure;
    }

    // The first Ctrl-C, or Slurm's signal at its time limit, stops the work in good order. A second ends the process.
    private static BatchResult UntilStopped(Func<CancellationToken, BatchResult> run, Terminal terminal)
    {
        using var stop = new CancellationTokenSource();
        void Stop(PosixSignalContext signal)
        {
            signal.Cancel = !stop.IsCancellationRequested;
            stop.Cancel();
        }
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        try
        {
            return run(stop.Token);
        }
        catch (OperationCanceledException)
        {
            terminal.Error.WriteLine("Finished series are kept. Run the same command again to resume.");
            throw;
        }
    }
}
