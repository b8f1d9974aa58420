using Kermack.Tools.Coverage;
using Kermack.Tools.Faults;
using Kermack.Tools.Forecasts;
using Kermack.Tools.Headlines;
using Kermack.Tools.Nowcasts;

const string usage = """
    Trains and validates Kermack's methods. Usage: dotnet run -c Release --project tools/Kermack.Tools -- COMMAND

    coverage [METHOD...]  Check that a fit's intervals hold the truth as often as they claim.
    headline [--ablate]   Check R0 and Rt on simulated outbreaks, or score the renewal model's priors.
    faults                Count the honest waves that are doubted, and the planted faults that are found.
    nowcast FOLDER ...    Replay nowcasts, and vary their constants.
    forecast DATA ...     Train the forecast's networks, tune its settings and check its results.

    The last two list their steps when they are given none.
    """;

switch (args)
{
    case ["coverage", .. var methods]:
        return CoverageStudy.Run(methods) ? 0 : 1;
    case ["headline"] or ["headline", "--ablate"]:
        return HeadlineStudy.Run(ablate: args.Length > 1) ? 0 : 1;
    case ["faults"]:
        FaultStudy.Run();
        return 0;
    case ["nowcast", .. var words]:
        return NowcastStudy.Run(words);
    case ["forecast", .. var words]:
        return ForecastStudy.Run(words);
    default:
        Console.Error.WriteLine(usage);
        return 2;
}
