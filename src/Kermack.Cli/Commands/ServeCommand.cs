using System.ComponentModel;
using System.Diagnostics;
using Kermack.Cli.Output;
using Kermack.Reports;
using Kermack.Web;

namespace Kermack.Cli.Commands;

// No field or closure here may name a type of Kermack.Web: every command loads this class, and would load ASP.NET.
internal sealed class ServeCommand()
    : CommandBase(
        "serve",
        "Do the same work on a page in your browser, on this machine only.",
        "kermack serve --port 8080"
    )
{
    private static readonly OptionSpec Port = new(
        "--port",
        ValueKind.Whole,
        "N",
        $"The port to listen on (default {PageServer.UsualPort}; 0 is any free one)."
    );

    private static readonly OptionSpec NoBrowser = OptionSpec.Flag("--no-browser", "Only print the address.");

    public override OptionSpec[] Options => [Port, NoBrowser];

    public override bool IsForShellOnly => true;

    public override int Run(GivenOptions given, Terminal terminal)
    {
        using PageServer server = PageServer.Start(given[Port]?.Whole);
        terminal.Out.WriteLine($"Open {server.Address} in your browser. Ctrl-C stops Kermack.");
        terminal.Out.Flush();
        if (!given.Has(NoBrowser) && !Console.IsOutputRedirected && HasDesktop())
            OpenBrowser(server.Address);
        server.WaitUntilStopped();
        return ExitCode.Success;
    }

    private static bool HasDesktop() =>
        OperatingSystem.IsWindows()
        || OperatingSystem.IsMacOS()
        || Environment.GetEnvironmentVariable("DISPLAY") is [_, ..]
        || Environment.GetEnvironmentVariable("WAYLAND_DISPLAY") is [_, ..];

    private static void OpenBrowser(Uri address)
    {
        try
        {
            Process.Start(new ProcessStartInfo(address.AbsoluteUri) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            // There is no browser to start, and the address has been printed.
        }
    }
}
