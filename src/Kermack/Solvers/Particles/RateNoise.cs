using Kermack.Models;

namespace Kermack.Solvers;

/// <summary>
/// Gamma white noise on a rate, as in pomp. Over a time h the rate is multiplied by a gamma number with mean 1 and
/// variance sigma² / h, which all groups share. Sigma is a parameter like any other, named after the rate.
/// </summary>
/// <param name="Rates">The parameters that the noise multiplies.</param>
/// <param name="Intensity">The parameter that holds sigma.</param>
internal sealed record RateNoise(int[] Rates, int Intensity)
{
    private const string Suffix = "_noise";

    /// <summary>The model with a parameter for each noise's intensity, unless it declares its own.</summary>
    public static Model Declare(Model model, IReadOnlyList<string> names)
    {
        foreach (string name in names)
        {
            string[] rates = [.. model.Parameters.Select(rate => rate.Name.Split('[')[0]).Distinct()];
            if (!rates.Contains(name))
                throw new InputException(
                    $"{Option.Noise.With(name)}: name one of the model's rates, with no group or value. "
                        + $"{Spelling.Hint(name, rates)}"
                );
            Model plain = model;
            if (!plain.Has(name + Suffix))
                model = plain.Cached(new Declared(name), () => plain.With($"parameter {name}{Suffix} = 0.1 in 0..3"));
        }
        return model;
    }

    /// <param name="setup">Holds a model from <see cref="Declare"/>.</param>
    public static RateNoise[] Of(ModelSetup setup, IReadOnlyList<string> names) =>
        [
            .. names
                .Distinct()
                .Select(name => new RateNoise(
                    setup.Find(name, Option.Noise),
                    setup.Find(name + Suffix, Option.Noise)[0]
                )),
        ];

    private sealed record Declared(string Name);
}
