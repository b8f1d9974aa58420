using Kermack.Cli.Output;
using Kermack.Reports;
using Kermack.Studies;

namespace Kermack.Cli.Commands;

internal sealed class CompareCommand()
    : CommandBase(
        "compare",
        "Fit several models with several solvers to the first half of the data, and score them on the rest.",
        "kermack compare examples/influenza-baltimore-1918.csv --population 600k --model sir,seir --solver euler,rk45"
    )
{
    private static readonly OptionSpec Surface = new(
        "--surface",
        ValueKind.FigurePath,
        "FILE",
        "Draw the loss over a --grid of two parameters, as .svg or .html."
    );

    public override OptionSpec[] Options =>
        [
            .. ComparisonSpecs.All,
            OutputSpecs.Json,
            OutputSpecs.OutFor("Also write the table as CSV."),
            Surface,
            OutputSpecs.FigureFile,
            ReadingSpecs.DataFile,
            .. ReadingSpecs.OfOneSeries,
        ];

    public override int Run(GivenOptions given, Terminal terminal)
    {
        ComparisonOptions options = ComparisonSpecs.Read(given);
        string? surface = given[Surface]?.Text;
        if (surface is not null && options.Fit.Grid.Count < 2)
            throw NoSurface();
        ComparisonResult result = Comparison.Run(given.Data.Read(ReadingSpecs.Read(given)), options);

        if (surface is not null)
            ResultFigure.Of(result.Surface ?? throw NoSurface()).Save(surface);
        return new CommandOutput(
            () => ResultFigure.Of(result),
            () => ComparisonTables.Of(result.Fits),
            () => ResultJson.Of(result),
            () => ComparisonText.Write(terminal, result),
            result.Warnings
        ).Send(given, terminal);
    }

    private static InputException NoSurface() =>
        new(
            $"{Option.Surface} needs a grid of exactly two of a model's parameters, as in "
                + $"{Option.Grid.With("beta=0:1:50")} and {Option.Grid.With("gamma=0:1:50")}."
        );
}
