using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using Kermack.Cli.Output;
using Kermack.Reports;

namespace Kermack.Cli.Clusters;

/// <summary>
/// Hands a batch to Slurm as a job array and a merge. The script that can be printed is the one that is run.
/// </summary>
internal static class Slurm
{
    /// <param name="arguments">
    /// The batch's own arguments, from <c>batch</c> on, to be run in the current folder.
    /// </param>
    /// <param name="options">The user's arguments for sbatch.</param>
    public static string Script(IReadOnlyList<string> arguments, string folder, JobArray array, string[] options)
    {
        string logs = Path.GetFullPath(Path.Combine(folder, BatchFolder.Logs));
        string sbatch = ShellWords.Join(["sbatch", "--parsable", "--job-name=kermack", .. options]);
        // In sbatch's file names, % starts a pattern.
        string Log(string name) =>
            ShellWords.Quote($"--output={logs.Replace("%", "%%", StringComparison.Ordinal)}/{name}.log");
        string start =
            $"#!/bin/sh\ncd {ShellWords.Quote(Environment.CurrentDirectory)} || exit\n"
            + $"exec {ShellWords.Join([.. ThisTool(), .. arguments])}";
        string end = "END";
        while (start.Contains(end, StringComparison.Ordinal))
            end += "_";
        return $$"""
            #!/bin/sh
            # Submits a Kermack batch as {{array.Tasks}} tasks, and a merge that follows them however they end.
            set -e

            task() {
            cat <<'{{end}}'
            {{start}} --shard "{{array.Shard}}"
            {{end}}
            }

            merge() {
            cat <<'{{end}}'
            {{start}} --merge
            {{end}}
            }

            mkdir -p {{ShellWords.Quote(logs)}}
            array=$(task | {{sbatch}}{{array.Option}} {{Log(array.LogName)}})
            array=${array%%;*}
            echo "Submitted the tasks as job $array."
            merge=$(merge | {{sbatch}} --dependency="afterany:$array" {{Log("%j-merge")}})
            echo "Submitted the merge as job ${merge%%;*}."

            """;
    }

    /// <exception cref="InputException">Slurm is absent, or refuses.</exception>
    public static void Submit(string script, Terminal terminal)
    {
        const int commandNotFound = 127;
        Message absent =
            $"There is no sbatch here. Run this on the cluster's login node, or see the script with "
            + $"{Option.DryRun.Set()}.";
        var start = new ProcessStartInfo("sh")
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = new UTF8Encoding(false),
        };
        try
        {
            using Process shell = Process.Start(start)!;
            Task<string> output = shell.StandardOutput.ReadToEndAsync(),
                errors = shell.StandardError.ReadToEndAsync();
            shell.StandardInput.Write(script);
            shell.StandardInput.Close();
            shell.WaitForExit();
            terminal.Out.Write(output.Result);
            if (shell.ExitCode != 0)
            {
                throw new InputException(
                    shell.ExitCode == commandNotFound
                        ? absent
                        : Message.Of($"Slurm refused the job. Check the options given with {Option.Sbatch}.\n")
                            + errors.Result.TrimEnd()
                );
            }
            terminal.Error.Write(errors.Result);
        }
        catch (Win32Exception error)
        {
            throw new InputException(absent, error);
        }
    }

    private static string[] ThisTool() =>
        Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
            ? [Environment.ProcessPath!, typeof(Slurm).Assembly.Location]
            : [Environment.ProcessPath!];
}
