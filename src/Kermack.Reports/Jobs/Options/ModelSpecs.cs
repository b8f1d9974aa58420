using Kermack.Models;
using Kermack.Solvers;

namespace Kermack.Reports;

/// <summary>The options that say what is known of a model and how to solve it.</summary>
internal static class ModelSpecs
{
    public static readonly OptionSpec GroupsFile = new(
        "--groups",
        ValueKind.InputPath,
        "FILE",
        "Groups such as ages: columns group, population, and contacts with each."
    );

    public static readonly OptionSpec<ModelOptions> DiseaseName = new(
        "--disease",
        ValueKind.Text,
        "NAME",
        "Take its periods from the literature, or give your own generation time: mean=5.2,sd=1.7.",
        (options, value) => options with { Disease = Disease.Named(value.Text) }
    )
    {
        AllowsEnsemble = true,
    };

    public static readonly OptionSpec<ModelOptions> Set = new(
        "--set",
        ValueKind.Text,
        "P=V",
        "Fix a value: gamma=1/7, R0=2.5, I_init=10, E_init=2*I_init. Repeatable.",
        WithSettings
    )
    {
        IsRepeatable = true,
    };

    public static readonly OptionSpec<ModelOptions> SolverName = new(
        "--solver",
        typeof(Solver),
        "NAME",
        "rk45 (adaptive, the default), rk4, midpoint or euler.",
        (options, value) => options with { Solver = (Solver)value.Choice }
    );

    public static readonly OptionSpec<ModelOptions> InputsFile = new(
        "--inputs",
        ValueKind.InputPath,
        "FILE",
        "Values over time for the model's inputs: a column of dates or days, and one for each input.",
        (options, value) =>
            options.Model!.HasInputs || value.All.ComparesModels
                ? options with
                {
                    Inputs = value.All.Attached.TryGetValue(value.Text, out string? table)
                        ? InputTable.Parse(table)
                        : InputTable.Load(value.Text),
                }
                : throw new InputException(
                    $"{Option.Inputs} was given, but the model '{options.Model.Name}' has no inputs. Declare one with a line like 'input births'."
                )
    );

    public static readonly OptionSpec<ModelOptions> KnownChange = new(
        "--change",
        ValueKind.Text,
        "CHANGE",
        "Such as \"beta*0.4 from 40 to 70\", in days or dates. Repeatable.",
        (options, value) => options with { Changes = Array.ConvertAll(value.Texts, Change.Parse) }
    )
    {
        IsRepeatable = true,
    };

    public static readonly OptionSpec<ModelOptions> Origin = new(
        "--origin",
        ValueKind.Text,
        "DATE",
        "When the model starts.",
        (options, value) => options with { Origin = value.Text }
    );

    public static readonly OptionSpec<ModelOptions> Seed = new(
        "--seed",
        ValueKind.Whole,
        "N",
        "Seeds all randomness (default 1).",
        (options, value) => options with { Seed = value.Whole }
    )
    {
        AllowsEnsemble = true,
    };

    private static readonly OptionSpec<ModelOptions>[] Applied =
    [
        DiseaseName,
        Set,
        KnownChange,
        InputsFile,
        Origin,
        SolverName,
        new(
            "--step",
            ValueKind.Number,
            "DAYS",
            "The step of rk4, midpoint or euler (default 1), or binomial steps with --stochastic.",
            (options, value) => options with { Step = value.Number }
        ),
        new(
            "--noise",
            ValueKind.Text,
            "P",
            "With --stochastic, gamma noise on this rate, of size P_noise. Repeatable.",
            (options, value) => options with { Noise = value.Texts }
        )
        {
            IsRepeatable = true,
        },
        Seed,
    ];

    public static OptionSpec[] All => [GroupsFile, .. Applied];

    /// <param name="start">Holds the model, which each command names in its own way.</param>
    public static T Apply<T>(GivenOptions given, T start)
        where T : ModelOptions => (T)given.Apply(Applied, start);

    /// <summary>Loads a built-in model or a model file, with the groups that were given.</summary>
    public static Model Load(GivenOptions given, string nameOrPath)
    {
        Groups? groups = ReadGroups(given);
        Model model = given.Attached.TryGetValue(nameOrPath, out string? text)
            ? Model.Parse(text, nameOrPath, groups)
            : Model.Load(nameOrPath, groups);
        if (groups is not null && model.Groups is null && !given.ComparesModels)
        {
            throw new InputException(
                $"{Option.Groups} was given, but the model '{model.Name}' has no groups. Use {Option.Model.Set("sir-age")}, "
                    + $"or write your model's compartments like S[i]."
            );
        }
        return model;
    }

    public static Groups? ReadGroups(GivenOptions given) =>
        given[GroupsFile] is not { Text: var path } ? null
        : given.Attached.TryGetValue(path, out string? text) ? Groups.Parse(text, path)
        : Groups.Load(path);

    public static Disease? ReadDisease(GivenOptions given) =>
        given[DiseaseName] is { } name ? Disease.Named(name.Text) : null;

    public static NamedValue[] Settings(GivenOptions given) => given[Set]?.Pairs("gamma=0.25") ?? [];

    // An initial value may be set to a formula, which then becomes part of the model.
    private static ModelOptions WithSettings(ModelOptions options, GivenValue value)
    {
        Model model = options.Model!;
        Dictionary<string, double> set = [];
        foreach (NamedValue setting in Settings(value.All))
        {
            string name = setting.Name;
            if (
                !Numbers.TryParse(setting.Value, out _)
                && name.Split('[')[0].EndsWith("_init", StringComparison.Ordinal)
            )
            {
                model = model.Has(name) || !value.All.ComparesModels ? model.Tie(name, setting.Value) : model;
                set.Remove(name);
            }
            else
            {
                set[name] = Numbers.Parse(setting.Value, $"{Option.Set}, for {name}");
            }
        }
        return options with { Model = model, Set = set };
    }
}
