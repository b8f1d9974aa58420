using Kermack.Cli.Options;
using Kermack.Cli.Output;
using Kermack.Data;
using Kermack.Fitting;
using Kermack.Models;
using Kermack.Reports;

namespace Kermack.Cli.Commands;

internal sealed class FitCommand()
    : CommandBase(
        "fit",
        "Fit a model, and say what the data can and cannot tell about it.",
        "kermack fit examples/sars-hong-kong-2003.csv --model seir --disease sars --vary beta"
    )
{
    private static readonly OptionSpec Share = new(
        "--share",
        ValueKind.Text,
        "P",
        "With --by, a parameter that is the same in every place. Repeatable."
    )
    {
        IsRepeatable = true,
    };

    public override OptionSpec[] Options =>
        [
            .. FitSpecs.All,
            PlaceSeries.Series,
            Share,
            OutputSpecs.Json,
            OutputSpecs.OutFor("Also write the observed and fitted values as CSV."),
            OutputSpecs.FigureFile,
            ReadingSpecs.DataFile,
            .. ReadingSpecs.All,
        ];

    public override int Run(GivenOptions given, Terminal terminal)
    {
        CaseFile file = given.Data;
        ReadOptions reading = ReadingSpecs.Read(given);
        FitOptions options = FitSpecs.Read(given);
        string[] shared =
        [
            .. (given[Share]?.Texts ?? []).SelectMany(names => names.Split(',', StringSplitOptions.TrimEntries)),
        ];
        bool isOfPlaces = reading.By is not null && options.Model?.Groups is null && !given.Has(PlaceSeries.Series);
        if (shared.Length > 0 && !isOfPlaces)
            throw new InputException(
                $"{Option.Share} is for several places. Give {Option.By.With("COL")}, and a model without groups."
            );

        IReadOnlyList<FitResult> fits;
        IReadOnlyList<Warning> warnings;
        if (!isOfPlaces)
        {
            fits = [PlaceSeries.Fitting(given, options)(options)];
            warnings = fits[0].Warnings;
        }
        else if (shared.Length == 0)
        {
            options = options with { Model = options.Model ?? Model.BuiltIn("sir") };
            SeriesResults<FitResult> each = EachSeries.Run(file.ReadEach(reading), series =>
                Fitter.Fit(series, options)
            );
            (fits, warnings) = (each.Values, each.Warnings(fit => fit.Warnings));
        }
        else
        {
            fits = Fitter.FitPlaces(file.ReadAll(reading), shared, options);
            warnings = [.. ResultJson.NamedWarnings(fits)];
        }
        return new CommandOutput(
            () => ResultFigure.Of(fits),
            () => FitTables.Values(fits),
            () => isOfPlaces ? ResultJson.Of(fits, warnings) : ResultJson.Of(fits[0]),
            () => FitText.Write(terminal, fits),
            warnings
        ).Send(given, terminal);
    }
}
