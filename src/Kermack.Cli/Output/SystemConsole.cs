using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;

namespace Kermack.Cli.Output;

/// <summary>The process's own standard streams, with what differs between systems, screens and pipes.</summary>
internal static class SystemConsole
{
    private const int UsualColumns = 80,
        MillisecondsBetweenDraws = 200;

    /// <summary>Whether Windows opened a console for this program alone, as it does after a double click.</summary>
    public static bool IsOwnWindow =>
        OperatingSystem.IsWindows() && !Console.IsOutputRedirected && GetConsoleProcessList(new uint[2], 2) == 1;

    /// <returns>The command's exit code.</returns>
    public static int Run(Func<Terminal, int> command)
    {
        // A Windows console would take UTF-8 for its own code page. UTF-16 goes past that, and leaves it unchanged.
        if (OperatingSystem.IsWindows() && !(Console.IsOutputRedirected && Console.IsErrorRedirected))
            Console.OutputEncoding = Encoding.Unicode;
        using StreamWriter output = Writer(
                StandardStream.Output(Console.OpenStandardOutput()),
                Console.IsOutputRedirected
            ),
            error = Writer(StandardStream.Error(Console.OpenStandardError()), Console.IsErrorRedirected);
        error.AutoFlush = true;
        var terminal = new Terminal(output, error, Console.OpenStandardInput);
        if (!OperatingSystem.IsWindows())
            terminal = terminal with { InputPath = "/dev/stdin", OutputPath = "/dev/stdout" };
        bool hasBar = Environment.GetEnvironmentVariable("KERMACK_PROGRESS") switch
        {
            "on" => true,
            "off" => false,
            _ => !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb",
        };
        return hasBar ? WithBar(command, terminal) : command(terminal);
    }

    private static int WithBar(Func<Terminal, int> command, Terminal terminal)
    {
        long start = Stopwatch.GetTimestamp();
        var bar = new ProgressBar(terminal.Error, () => Stopwatch.GetElapsedTime(start).TotalSeconds, Columns);

        // A timer would wait for a thread of the pool, which the work keeps busy.
        new Thread(() =>
        {
            while (true)
            {
                Thread.Sleep(MillisecondsBetweenDraws);
                bar.Draw();
            }
        })
        {
            IsBackground = true,
        }.Start();
        Terminal shared = terminal with
        {
            Out = bar.Beside(terminal.Out, isResult: true),
            Error = bar.Beside(terminal.Error, isResult: false),
            Bar = bar,
        };
        try
        {
            return WorkCount.Watch(bar.Show, () => command(shared));
        }
        finally
        {
            bar.End();
        }
    }

    private static StreamWriter Writer(Stream stream, bool isRedirected) =>
        new(
            stream,
            OperatingSystem.IsWindows() && !isRedirected
                ? new UnicodeEncoding(bigEndian: false, byteOrderMark: false)
                : new UTF8Encoding(false)
        )
        {
            NewLine = "\n",
        };

    private static int Columns()
    {
        try
        {
            return !Console.IsErrorRedirected && Console.WindowWidth is > 0 and var width ? width : UsualColumns;
        }
        catch (IOException)
        {
            return UsualColumns;
        }
    }

    [DllImport("kernel32")]
    private static extern uint GetConsoleProcessList([Out] uint[] processes, uint room);
}
