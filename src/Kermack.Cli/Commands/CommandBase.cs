using Kermack.Cli.Output;
using Kermack.Reports;

namespace Kermack.Cli.Commands;

/// <summary>One command of the tool. It reads its options, calls the library, and writes the result.</summary>
/// <param name="example">A whole command line, shown under the help.</param>
internal abstract class CommandBase(string name, string description, string example)
{
    public string Name => name;

    public string Description => description;

    public string Example => example;

    /// <summary>
    /// The arguments and options, in the order of the help. Only the command that runs is asked for them, which keeps
    /// start-up short.
    /// </summary>
    public abstract OptionSpec[] Options { get; }

    /// <summary>The same, with those that every command that reads counts has.</summary>
    public OptionSpec[] AllOptions => SetUpOptions.AddTo(Options);

    /// <summary>Whether it has no function in the Python and R packages. Every other command gets one.</summary>
    public virtual bool IsForShellOnly => false;

    /// <returns>The exit code.</returns>
    public abstract int Run(GivenOptions given, Terminal terminal);
}
