using System.Diagnostics;
using Kermack.Cli;
using Kermack.Cli.Commands;
using Kermack.Reports;
using Kermack.Tests.Batches;
using Kermack.Tests.Support;

namespace Kermack.Tests.Cli;

/// <summary>Results reach the place that a path leads to, and never cost the user a file.</summary>
public sealed class WritingTests : IDisposable
{
    private const string Counts = "day,new_cases\n1,10\n2,14\n3,22\n4,19\n5,30\n6,28\n";
    private const string HubHeader = "reference_date,target,";

    private readonly Scratch scratch = new();
    private readonly string data;

    public WritingTests() => data = scratch.Write("data.csv", Counts);

    public static TheoryData<string, string> Outputs
    {
        get
        {
            TheoryData<string, string> all = [];
            foreach (var command in CommandSyntax.Commands())
            {
                foreach (
                    OptionSpec option in command.Options.Where(one => one.IsPath && one.Kind != ValueKind.InputPath)
                )
                    all.Add(command.Name, option.Name);
            }
            return all;
        }
    }

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Outputs))]
    public void Every_output_refuses_an_empty_path_and_the_commands_own_input(string command, string option)
    {
        Assert.StartsWith($"error: {option} is empty", Tool.Run(command, data, option, "").Error);
        Assert.StartsWith($"error: {option} is empty", Tool.Run(command, data, option + "=", "--json").Error);

        string page = scratch.Write("data.html", Counts);
        Tool run = Tool.Run(command, page, option, Path.Combine(scratch.Folder, ".", "data.html"));
        Assert.Equal(2, run.Exit);
        Assert.Contains(command == "batch" ? "not a folder" : "would be lost", run.Error);
        Assert.Equal(Counts, File.ReadAllText(page));
    }

    [LinuxFact, Slow]
    public void The_input_is_known_under_any_name()
    {
        Shell("ln -s data.csv latest.csv; ln data.csv hard.csv; ln -s . here; ln -s data.csv report.html");
        string[] lines =
        [
            "forecast latest.csv --out data.csv",
            "forecast data.csv --out hard.csv",
            "forecast data.csv --out here/latest.csv",
            "forecast - --out data.csv <data.csv",
            "compare other.csv --model sir,latest.csv --out data.csv",
            "report data.csv",
        ];
        Assert.All(lines, line => Assert.Matches("would be lost.*\n2\n", Shell($"kermack {line}; echo $?")));
        Assert.Equal(Counts, File.ReadAllText(data));
    }

    [Fact]
    public void Two_results_cannot_share_a_place()
    {
        string both = scratch.PathOf("new.svg");
        Assert.Contains("both lead to", Tool.Run("forecast", data, "--out", both, "--figure", both).Error);
        Assert.Contains("standard output", Tool.Run("forecast", data, "--out", "-", "--json").Error);
        Assert.Contains("Name a folder", Tool.Run("batch", data, "--out", "-").Error);
    }

    [Fact, Slow]
    public void A_dash_prints_the_file_and_nothing_else()
    {
        Tool.Run("forecast", data, "--out", scratch.PathOf("f.csv"), "--figure", scratch.PathOf("f.svg"));

        Assert.Equal(File.ReadAllText(scratch.PathOf("f.csv")), Tool.Run("forecast", data, "--out", "-").Out);
        Assert.Equal(File.ReadAllText(scratch.PathOf("f.svg")), Tool.Run("forecast", data, "--figure", "-").Out);
        Assert.EndsWith("</html>", Tool.Run("report", data, "--out", "-").Out.TrimEnd());
    }

    [LinuxFact]
    public void Links_stay_links_and_permissions_stay()
    {
        Shell("mkdir -p a/b; ln -s a/b short; echo old >a/f; chmod 640 a/f; ln -s ../f a/b/link; ln -s a/new dangling");

        OutputFile.Write(scratch.PathOf("short/link"), "one ");
        OutputFile.Write(scratch.PathOf("dangling"), "two ");

        Assert.Equal("one two 640\n../f\na/new\n", Shell("cat a/f a/new; stat -c %a a/f; readlink a/b/link dangling"));
        Shell("ln -s loop loop");
        Assert.Contains("circle", Tool.Run("forecast", data, "--out", scratch.PathOf("loop")).Error);
    }

    [LinuxFact]
    public void A_batch_that_is_run_again_keeps_its_summarys_permissions_and_links()
    {
        string folder = scratch.PathOf("out");
        Tool.Run("batch", data, "--out", folder);
        Shell(
            "chmod 600 out/index.html; mv out/summary.csv kept.csv; ln -s ../kept.csv out/summary.csv; echo "
                + "7,900 >>data.csv"
        );
        Tool.Run("batch", data, "--out", folder);

        Assert.Equal(
            "600\n../kept.csv\n",
            Shell("stat -c %a out/index.html; readlink out/summary.csv; ls -A out | grep outdated")
        );
        Assert.Contains(",1023,", File.ReadAllText(scratch.PathOf("kept.csv")));
        Assert.Contains("would be lost", Tool.Run("batch", scratch.PathOf("kept.csv"), "--out", folder).Error);
    }

    [LinuxFact, Slow]
    public void Pipes_and_descriptors_are_written_into()
    {
        const string Forecast = "kermack forecast data.csv";
        string piped = Shell(
            $"mkfifo pipe; timeout 120 cat pipe >got & {Forecast} --out pipe >log 2>&1; wait; test -p pipe && cat got"
        );
        Assert.StartsWith(HubHeader, piped);
        Assert.Equal("first\n" + piped, Shell($"echo first >all; {Forecast} --out /dev/stdout >>all 2>log; cat all"));
        Assert.Equal(
            "first\n" + piped,
            Shell($"echo first >all; {Forecast} --out /dev/fd/3 3>>all >log 2>&1; cat all")
        );
    }

    [ClusterFact]
    public void A_full_disk_is_the_users_problem_and_keeps_the_earlier_file()
    {
        // A disk of its own, so that filling it disturbs no other test.
        ClusterFactAttribute.Require();
        string said = Shell(
            "mkdir disk; mount -t tmpfs -o size=4k tmpfs disk; echo old >disk/f.csv; "
                + "kermack forecast data.csv --out disk/f.csv; echo $?; cat disk/*; "
                + "kermack models >disk/list; echo $?; umount disk"
        );
        Assert.Matches(
            "^error: Cannot write 'disk/f.csv'.*\n2\nold\nerror: Cannot write to standard output.*\n2\n$",
            said
        );
    }

    [Fact]
    public void A_failure_half_way_leaves_the_earlier_file_and_no_draft()
    {
        Assert.Throws<InputException>(() => OutputFile.Write(data, writer =>
            {
                writer.Write(new string('x', 100_000));
                throw new IOException("No space left on device");
            }));
        Assert.Equal(Counts, File.ReadAllText(Assert.Single(Directory.GetFiles(scratch.Folder))));
    }

    /// <returns>All that the script printed.</returns>
    private string Shell(string script)
    {
        string tool = ShellWords.Quote(typeof(CommandLine).Assembly.Location);
        using Process shell = Process.Start(
            new ProcessStartInfo("sh", ["-c", $"exec 2>&1; kermack() {{ dotnet {tool} \"$@\"; }}; {script}"])
            {
                WorkingDirectory = scratch.Folder,
                RedirectStandardOutput = true,
            }
        )!;
        return shell.StandardOutput.ReadToEnd();
    }
}
