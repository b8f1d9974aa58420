using Kermack.Studies;

namespace Kermack.Reports;

/// <summary>The options that name scenarios and say how far to run them.</summary>
internal static class ScenarioSpecs
{
    public static readonly OptionSpec<ScenarioOptions> OneScenario = new(
        "--scenario",
        ValueKind.Text,
        "NAME: STEPS",
        "Such as \"Lockdown: beta*0.4 from now to now+6w\". Repeatable. Default: fewer contacts, and a short lockdown.",
        (study, value) => study with { Scenarios = Array.ConvertAll(value.Texts, Scenario.Parse) }
    )
    {
        IsRepeatable = true,
    };

    public static readonly OptionSpec<ScenarioOptions>[] All =
    [
        OneScenario,
        new("--scenarios", ValueKind.InputPath, "FILE", "A text file of scenarios. Repeatable.", (study, value) =>
            study with
            {
                Scenarios = [.. value.Texts.SelectMany(Scenario.Load), .. study.Scenarios],
            }
        )
        {
            IsRepeatable = true,
        },
        new(
            "--horizon",
            ValueKind.Duration,
            "LENGTH",
            "How far to run past the data: steps, or 90d, 26w (default 180d).",
            (study, value) => study with { Horizon = value.Duration }
        ),
        new(
            "--until",
            ValueKind.Text,
            "DATE",
            "The last day to run instead; 'now' is the end of the data.",
            (study, value) => study with { Until = value.Text }
        ),
        new("--fatality", ValueKind.Number, "SHARE", "Count this share of cases as deaths.", (study, value) =>
            study with
            {
                Fatality = value.Number,
            }
        ),
    ];

    public static ScenarioOptions Read(GivenOptions given) => given.Apply(All, new ScenarioOptions());
}
