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
    public static double[] Given(PlaceModel place)
    {
        IReadOnlyDictionary<string, double> set = place.Options.Set;
        string[] known = [Name, .. place.Targets.Select(target => target.Own(Name))];
        foreach (string name in set.Keys.Where(name => IsOne(name, place.Model)))
        {
            string? fault =
                place.Options.Loss != Loss.Negbin ? "only --loss negbin has a dispersion."
                : !known.Contains(name) ? $"there is no such series. {Spelling.Hint(name, known)}"
                : !(set[name] > 0) ? "it must be above zero."
                : null;
            if (fault is not null)
                throw new InputException($"--set {name}: {fault}");
        }
        return Array.ConvertAll(place.Targets, target => !IsOne(Name, place.Model) ? double.NaN
            : set.TryGetValue(target.Own(Name), out double own) ? own
            : set.GetValueOrDefault(Name, double.NaN));
    }

    private static bool IsOne(string name, Model model) =>
        name.Split('[')[0] == Name && !model.AllParameters.Any(parameter => parameter.BaseName == Name);
}
