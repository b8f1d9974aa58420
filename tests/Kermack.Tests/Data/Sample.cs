using System.CommandLine.Parsing;
using System.Globalization;
using System.Text;
using Kermack.Cli.Commands;
using Kermack.Cli.Output;
using Kermack.Data;
using Kermack.Reports;

namespace Kermack.Tests.Data;

/// <summary>Reads files that are written in a test, with options as they are typed.</summary>
internal static class Sample
{
    public static readonly DateOnly Monday = new(2020, 3, 2);

    public static ReadOptions Options(string typed) => Options([.. CommandLineParser.SplitCommandLine(typed)]);

    public static ReadOptions Options(string[] words)
    {
        var command = new ReadCommand();
        var terminal = new Terminal(TextWriter.Null, TextWriter.Null, () => Stream.Null);
        Assert.Equal(0, CommandSyntax.Of(command, terminal).Parse(words).Invoke());
        return command.Read!;
    }

    /// <param name="text">The file's text, with ¶ or a line ending between its rows.</param>
    public static CaseFile File(string text) =>
        CaseFile.FromBytes(Encoding.UTF8.GetBytes(text.Replace('¶', '\n')), "f.csv");

    public static CaseSeries Read(string text, string options = "") => File(text).Read(Options(options));

    public static string Refusal(string text, string options = "") =>
        Assert.Throws<InputException>(() => File(text).ReadAll(Options(options))).Message;

    /// <summary>A file of one value a step from <see cref="Monday"/>. NaN leaves its row out.</summary>
    public static string Rows(IEnumerable<double> values, int step = 1, string column = "new_cases") =>
        $"date,{column}\n"
        + string.Concat(
            values.Select((value, i) => double.IsNaN(value) ? "" : $"{Date(i * step)},{Numbers.Exact(value)}\n")
        );

    public static string Date(int days, string format = "yyyy-MM-dd") =>
        Monday.AddDays(days).ToDateTime(default).ToString(format, CultureInfo.InvariantCulture);

    public static double[] Values(this CaseSeries series) => [.. series.Readings.Select(reading => reading.Value)];

    public static double[] Counts(this CaseSeries series) => [.. series.NewCounts.Select(count => count.Value)];

    public static double[] Lengths(this CaseSeries series) => [.. series.NewCounts.Select(count => count.Days)];

    public static string Dates(this CaseSeries series) =>
        string.Join(' ', series.Readings.Select(reading => series.Axis.Label(reading.Day)));

    public static string[] Codes(this CaseSeries series) => [.. series.Warnings.Select(warning => warning.Code)];

    private sealed class ReadCommand() : CommandBase("read", "", "")
    {
        public ReadOptions? Read { get; private set; }

        public override OptionSpec[] Options => ReadingSpecs.All;

        public override int Run(GivenOptions given, Terminal terminal)
        {
            Read = ReadingSpecs.Read(given);
            return 0;
        }
    }
}
