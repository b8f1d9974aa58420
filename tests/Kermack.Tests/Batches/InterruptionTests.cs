using System.Diagnostics;
using Kermack.Tests.Support;
using static Kermack.Tests.Batches.BatchRuns;

namespace Kermack.Tests.Batches;

public sealed class InterruptionTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact, Slow]
    public void A_killed_run_resumes()
    {
        using (Process run = Start(Arguments(scratch.Folder)))
        {
            Assert.StartsWith("1/5", run.StandardError.ReadLine());
            run.Kill();
            run.WaitForExit();
        }
        // What a kill in the middle of a write leaves.
        scratch.Write("summary.csv.0123.tmp", "location,sta");

        Assert.InRange(Analysed(Arguments(scratch.Folder)), 1, 4);
        AssertEqualsUnbrokenRun(scratch.Folder);
    }

    // Every other test here shows that a broken or shared run ends as an unbroken one does.
    [Fact, Slow]
    public void A_batch_in_shards_forecasts_exactly_as_the_forecast_command_does()
    {
        Analysed(Arguments(scratch.Folder, "--shard", "1/2"));
        Analysed(Arguments(scratch.Folder, "--shard", "2/2"));

        var together = Tool.Run(["forecast", .. Arguments("-")[1..]]);
        var alone = Tool.Run(["forecast", .. Arguments("-", "--where", "region=North")[1..]]);

        Assert.Equal(together.Out, File.ReadAllText(scratch.PathOf("forecast.csv")));
        Assert.False(together.Out.StartsWith(alone.Out, StringComparison.Ordinal));
    }

    [ClusterFact]
    public void A_run_that_Slurm_or_the_user_stops_says_how_to_resume()
    {
        // Far more work than the test will wait for.
        using Process run = Start(Arguments(scratch.Folder, "--intervals", "bootstrap", "--draws", "10000"));
        SpinWait.SpinUntil(() => run.HasExited || File.Exists(scratch.PathOf("batch.json")));
        Process.Start("sh", ["-c", $"kill -TERM {run.Id}"]).WaitForExit();

        Assert.Contains("again to resume", run.StandardError.ReadToEnd());
        run.WaitForExit();
        Assert.Equal(1, run.ExitCode);
        Assert.Empty(Directory.GetFiles(scratch.Folder, "failure.json", SearchOption.AllDirectories));
    }

    [ClusterFact]
    public void A_full_disk_stops_the_run_and_fails_no_series()
    {
        string disk = ClusterFactAttribute.Require();
        string folder = Path.Combine(disk, "out"),
            ballast = Path.Combine(disk, "ballast");
        Analysed(Arguments(folder, "--shard", "1/3"));
        // Room for the shared files and part of a series.
        File.WriteAllBytes(ballast, new byte[new DriveInfo(disk).AvailableFreeSpace - 60_000]);

        var full = Tool.Run(Arguments(folder));
        File.Delete(ballast);

        Assert.Equal(2, full.Exit);
        Assert.Contains("No space left", full.Error);
        Assert.Contains("running again resumes", full.Error);
        Assert.Equal(3, Analysed(Arguments(folder)));
        AssertEqualsUnbrokenRun(folder);
    }

    [Fact, Slow]
    public void Shards_add_up_to_a_whole_run_and_damage_is_mended()
    {
        Assert.Equal(2, Analysed(Arguments(scratch.Folder, "--shard", "2/2")));
        Assert.False(File.Exists(scratch.PathOf("summary.csv")));

        Assert.Equal(1, Tool.Run(Arguments(scratch.Folder, "--merge")).Exit);
        Assert.Equal(3, File.ReadLines(scratch.PathOf("summary.csv")).Count(line => line.Contains(",pending,")));

        Assert.Equal(3, Analysed(Arguments(scratch.Folder, "--shard", "1/2")));
        AssertEqualsUnbrokenRun(scratch.Folder);

        string[] series = Directory.GetDirectories(scratch.PathOf("series"));
        File.WriteAllText(Path.Combine(series[0], "forecast.csv"), "reference_date,tar");
        File.WriteAllText(Path.Combine(series[1], "record.json"), "{ \"schema\"");
        File.Delete(Path.Combine(series[2], "report.html"));
        Assert.Equal(3, Analysed(Arguments(scratch.Folder)));
        AssertEqualsUnbrokenRun(scratch.Folder);
    }
}
