using Kermack.Models;

namespace Kermack.Fitting;

/// <summary>
/// The negative binomial's dispersion can be set like a parameter, but it belongs to the loss and not to the model.
/// </summary>
internal static class Dispersions
{
    public const string Name = "dispersion";

    public static IReadOnlyDictionary<string, double> Without(IReadOnlyDictionary<string, double> set, Model model) =>
        set.Keys.Any(name => IsOne(name, model)) ? set.Where(pair => !IsOne(pair.Key, model)).ToDictionary() : set;

    /// <summary>The value set for each target, or NaN where it is to be fitted.</summary>
    public static double[] Given(FitOptions options, Target[] targets)
    {
        IReadOnlyDictionary<string, double> set = options.Set;
        string[] known = [Name, .. targets.Select(target => target.Own(Name))];
        foreach (string name in set.Keys.Where(name => IsOne(name, options.Model!)))
        {
            Mention place = Option.Set.With(name);
            if (options.Loss != Loss.Negbin)
                throw new InputException($"{place}: only {Option.Loss.Set(Loss.Negbin)} has a dispersion.");
            if (!known.Contains(name))
                throw new InputException($"{place}: there is no such series. {Spelling.Hint(name, known)}");
            if (!(set[name] > 0))
                throw new InputException($"{place}: it must be above zero.");
        }
        return Array.ConvertAll(targets, target => !IsOne(Name, options.Model!) ? double.NaN
            : set.TryGetValue(target.Own(Name), out double own) ? own
            : set.GetValueOrDefault(Name, double.NaN));
    }

    private static bool IsOne(string name, Model model) =>
        name.Split('[')[0] == Name && !model.AllParameters.Any(parameter => parameter.BaseName == Name);
}
