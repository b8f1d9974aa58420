namespace Kermack.Models;

/// <summary>
/// Generic states and parameter values at which to try a model's rates, in order to learn what they depend on.
/// </summary>
internal static class TrialPoint
{
    public const double Time = 0.37;

    private const double GoldenRatio = 0.6180339887;

    /// <summary>Every compartment is occupied, and no measure has begun.</summary>
    /// <param name="variant">Each number gives another point.</param>
    public static Dual[] State(IReadOnlyList<Compartment> compartments, int variant = 0)
    {
        Dual[] state = Unequal(compartments.Count, variant);
        for (int i = 0; i < state.Length; i++)
            state[i] = compartments[i].IsTimer ? 0 : state[i];
        return state;
    }

    public static Dual[] Parameters(ModelParts model, int variant = 0)
    {
        Dual[] parameters = Unequal(model.Parameters.Count, variant);
        parameters[ModelParts.PopulationIndex] = model.Compartments.Count;
        return parameters;
    }

    /// <summary>The values in the model's text, in a population that suits <see cref="State"/>.</summary>
    public static Dual[] Declared(ModelParts model)
    {
        var values = new Dual[model.Parameters.Count];
        for (int i = 0; i < values.Length; i++)
            values[i] = i == ModelParts.PopulationIndex ? model.Compartments.Count : model.Parameters[i].Value;
        return values;
    }

    // The values are unequal and between 0 and 1, so that no flow vanishes by chance and shares such as 1 - p stay
    // positive.
    private static Dual[] Unequal(int count, int variant)
    {
        var values = new Dual[count];
        for (int i = 0; i < count; i++)
            values[i] = 0.2 + 0.1 * ((i + 1) * (1 + variant * (i + 2)) * GoldenRatio % 1);
        return values;
    }
}
