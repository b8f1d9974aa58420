using System.Diagnostics;
using Kermack.Cli;

namespace Kermack.Tests.Support;

internal static class NarrowTool
{
    /// <summary>What a command prints in a process that has one core and no 512-bit vectors.</summary>
    public static string Pipe(string input, string[] arguments)
    {
        var start = new ProcessStartInfo("dotnet", [typeof(CommandLine).Assembly.Location, .. arguments])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["DOTNET_PROCESSOR_COUNT"] = "1", ["DOTNET_EnableAVX512"] = "0" },
        };
        using Process narrow = Process.Start(start)!;
        narrow.StandardInput.Write(input);
        narrow.StandardInput.Close();
        return narrow.StandardOutput.ReadToEnd();
    }
}
