using Kermack.Cli.Calls;
using Kermack.Cli.Commands;
using Kermack.Cli.Completion;
using Kermack.Cli.Output;

namespace Kermack.Cli;

/// <summary>Finds the command, runs it, and turns its outcome into an exit code.</summary>
internal static class CommandLine
{
    public static int Run(string[] arguments, Terminal terminal)
    {
        try
        {
            try
            {
                return arguments switch
                {
                    [] => CommandSyntax.Dispatch(["--help"], terminal),
                    [Suggestions.Command, .. var words] => Suggestions.Write(words, terminal),
                    [CommandList.Command] => CommandList.Write(terminal),
                    [Call.Command, var folder] => Call.Run(folder, terminal),
                    _ => CommandSyntax.Dispatch(arguments, terminal),
                };
            }
            finally
            {
                // A full disk may show only now, and must still get its message and exit code.
                terminal.Out.Flush();
            }
        }
        catch (InputException error)
        {
            terminal.Error.WriteLine($"error: {error.Message}");
            return ExitCode.BadInput;
        }
        catch (OperationCanceledException)
        {
            terminal.Error.WriteLine("Stopped.");
            return ExitCode.Failure;
        }
        catch (Exception error)
        {
            bool trace = Environment.GetEnvironmentVariable("KERMACK_TRACE") is not (null or "");
            terminal.Error.WriteLine(
                trace
                    ? error.ToString()
                    : $"error: Kermack failed: {error.Message} Set KERMACK_TRACE=1 for the details to report."
            );
            return ExitCode.Failure;
        }
    }
}
