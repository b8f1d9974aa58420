using Kermack.Cli.Output;
using Kermack.Reports;

namespace Kermack.Cli.Commands;

internal sealed class CompletionCommand()
    : CommandBase(
        "completion",
        "Print a script that lets the Tab key complete commands, options, diseases and a file's columns.",
        "eval \"$(kermack completion bash)\""
    )
{
    private static readonly OptionSpec ShellName = new(
        "SHELL",
        ValueKind.Choice,
        "SHELL",
        "bash, zsh, fish or powershell."
    )
    {
        Choices = typeof(Shell),
    };

    private enum Shell
    {
        Bash,
        Zsh,
        Fish,
        Powershell,
    }

    public override OptionSpec[] Options => [ShellName];

    public override bool IsForShellOnly => true;

    public override int Run(GivenOptions given, Terminal terminal)
    {
        string ending = (Shell)given[ShellName]!.Choice switch
        {
            Shell.Powershell => "ps1",
            var shell => Choices.Name(shell),
        };
        using var script = new StreamReader(GetType().Assembly.GetManifestResourceStream($"kermack.{ending}")!);
        terminal.Out.Write(script.ReadToEnd());
        return ExitCode.Success;
    }
}
