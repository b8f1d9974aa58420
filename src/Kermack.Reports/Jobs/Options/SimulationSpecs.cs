using Kermack.Models;
using Kermack.Studies;

namespace Kermack.Reports;

/// <summary>The options that say what to simulate, and for how long.</summary>
internal static class SimulationSpecs
{
    public static readonly OptionSpec ModelName = new(
        "MODEL",
        ValueKind.InputPath,
        "MODEL",
        "A name from 'kermack models', or a model file."
    );

    public static readonly OptionSpec<SimulationOptions> Population = new(
        "--population",
        ValueKind.Number,
        "N",
        "The number of people, such as 6.7M.",
        (run, value) => run with { Population = value.Number }
    );

    public static readonly OptionSpec<SimulationOptions> Days = new(
        "--days",
        ValueKind.Duration,
        "DAYS",
        "How long to run, such as 120 or 26w (default 365; 60 with no population).",
        (run, value) => run with { Days = value.Duration.Amount }
    );

    public static readonly OptionSpec<SimulationOptions> Stochastic = new(
        "--stochastic",
        ValueKind.Flag,
        "",
        "Move people one by one, by chance, in many runs.",
        (run, _) => run with { Stochastic = true }
    );

    public static readonly OptionSpec<SimulationOptions> Runs = new(
        "--runs",
        ValueKind.Whole,
        "N",
        "How many chance outbreaks to run (default 1000).",
        (run, value) => run with { Runs = value.Whole }
    );

    private static readonly OptionSpec<SimulationOptions>[] Extent = [Population, Days];

    private static readonly OptionSpec<SimulationOptions>[] Chance =
    [
        Stochastic,
        Runs,
        new(
            "--level",
            ValueKind.Number,
            "SHARE",
            "The share of the runs that a band holds (default 0.95).",
            (run, value) => run with { Level = value.Number }
        ),
    ];

    public static OptionSpec[] All => [ModelName, .. Extent, .. ModelSpecs.All, .. Chance];

    /// <param name="model">The model that was named, if it is already loaded.</param>
    public static SimulationOptions Read(GivenOptions given, Model? model = null)
    {
        SimulationOptions run = given.Apply([.. Extent, .. Chance], new SimulationOptions());
        return ModelSpecs.Apply(given, run with { Model = model ?? ModelSpecs.Load(given, given[ModelName]!.Text) });
    }
}
