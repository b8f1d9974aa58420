using System.Diagnostics;
using Kermack.Tests.Support;

namespace Kermack.Tests.Docs;

/// <summary>The sample is a project of its own, so it can use only the public types.</summary>
public class LibrarySampleTests
{
    [Fact, Slow]
    public void The_sample_fits_forecasts_and_writes_a_report()
    {
        using var scratch = new Scratch();
        string[] arguments =
        [
            Path.Combine(AppContext.BaseDirectory, "Sample.dll"),
            Repository.PathOf("examples", "sars-hong-kong-2003.csv"),
        ];
        using Process sample = Process.Start(
            new ProcessStartInfo("dotnet", arguments)
            {
                WorkingDirectory = scratch.Folder,
                RedirectStandardOutput = true,
            }
        )!;
        string output = sample.StandardOutput.ReadToEnd();
        sample.WaitForExit();

        Assert.Equal(0, sample.ExitCode);
        Assert.Matches(@"R0 is \d.*\s+The next count", output);
        Assert.Contains("<html", File.ReadAllText(scratch.PathOf("report.html")));
    }
}
