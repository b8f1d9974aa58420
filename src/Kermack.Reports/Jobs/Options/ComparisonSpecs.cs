using Kermack.Fitting;
using Kermack.Models;
using Kermack.Solvers;
using Kermack.Studies;

namespace Kermack.Reports;

/// <summary>The options of a comparison, in which <c>--model</c> and <c>--solver</c> each take a list.</summary>
internal static class ComparisonSpecs
{
    public static readonly OptionSpec ModelNames = new(
        "--model",
        ValueKind.InputPath,
        "NAME|FILE,...",
        "The models to compare (default sir,seir). Repeatable."
    )
    {
        IsRepeatable = true,
    };

    public static readonly OptionSpec SolverNames = new(
        "--solver",
        ValueKind.Text,
        "NAME,...",
        "Any of euler, midpoint, rk4 and rk45 (default euler,rk45). Repeatable."
    )
    {
        IsRepeatable = true,
    };

    public static OptionSpec[] All =>
        [
            ModelNames,
            SolverNames,
            .. FitSpecs
                .All.Where(option => option.Name != ModelNames.Name && option.Name != SolverNames.Name)
                .Select(option =>
                    option == FitSpecs.HeldOut
                        ? option with
                        {
                            Help = "The share of the last rows to score on (default 0.5), their first date, or none.",
                        }
                        : option
                ),
        ];

    /// <summary>Reads the options, and loads the models that they name.</summary>
    public static ComparisonOptions Read(GivenOptions given)
    {
        string[] names =
            Items(given[ModelNames], given.MayOpenFiles) is [_, ..] asked ? asked
            : given.Has(ModelSpecs.GroupsFile) ? ["sir", "sir-age"]
            : ["sir", "seir"];
        return Read(given, Array.ConvertAll(names, name => ModelSpecs.Load(given.ForComparison(), name)));
    }

    /// <summary>Reads the options for models that are already loaded.</summary>
    public static ComparisonOptions Read(GivenOptions given, Model[] models)
    {
        GivenOptions shared = given.ForComparison().Without(SolverNames);
        FitOptions usual = new ComparisonOptions().Fit;
        RefuseUnused(given, models);
        return new()
        {
            Fit = FitSpecs.Apply(shared, usual with { Model = models[0] }),

            // A formula in --set becomes part of each model that has that initial value.
            Models = Array.ConvertAll(models, model => ModelSpecs.Apply(shared, usual with { Model = model }).Model!),
            Solvers = [.. Items(given[SolverNames], false).Select(name => Choices.Parse<Solver>(name, Option.Solver))],
        };
    }

    // Groups and formulas hold for the models that can use them, and at least one must.
    private static void RefuseUnused(GivenOptions given, Model[] models)
    {
        if (given.Has(ModelSpecs.GroupsFile) && models.All(model => model.Groups is null))
            throw new InputException(
                $"{Option.Groups} was given, but none of the models has groups. Add sir-age to {Option.Model}."
            );
        foreach (NamedValue setting in ModelSpecs.Settings(given))
        {
            if (!Numbers.TryParse(setting.Value, out _) && !models.Any(model => model.Has(setting.Name)))
                throw new InputException(
                    $"{Option.Set.With(setting.Text)}: none of the models has it. Check the name."
                );
        }
    }

    // Each value may be a list with commas, unless it is the name of a file.
    private static string[] Items(GivenValue? value, bool mayBeFiles) =>
        [
            .. (value?.Texts ?? []).SelectMany(text =>
                mayBeFiles && File.Exists(text)
                    ? [text]
                    : text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            ),
        ];
}
