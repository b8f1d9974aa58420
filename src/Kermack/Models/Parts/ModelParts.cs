namespace Kermack.Models;

/// <summary>
/// A model's text as flat lists, with its groups and stages written out. The binder fills it in, and it does not change
/// afterwards. Who is infected, and R0, are worked out from it alone.
/// </summary>
internal sealed class ModelParts
{
    /// <summary>N is always the first parameter.</summary>
    public const int PopulationIndex = 0;

    public List<Compartment> Compartments { get; } = [];

    public List<Parameter> Parameters { get; } = [new Parameter("N", ParameterRole.Population, 0) { Fixed = true }];

    public List<Transition> Transitions { get; } = [];

    /// <summary>The compartments that the model itself calls infected; usually none, and they are worked out.</summary>
    public HashSet<int> Infected { get; } = [];

    /// <summary>Where the model itself says that people are before any infection or vaccine; usually nowhere.</summary>
    public HashSet<int> Susceptible { get; } = [];

    /// <summary>The compartments that the model itself says make up N; usually none.</summary>
    public HashSet<int> People { get; } = [];

    /// <summary>Where each initial value is given, by the index of its parameter.</summary>
    public Dictionary<int, Token> StartsAt { get; } = [];

    /// <summary>The initial values that are given as numbers in lines like <c>S(0) = 990</c>.</summary>
    public HashSet<int> Stated { get; } = [];

    /// <summary>The first equation with a product of compartments, if there is one.</summary>
    public Token? FirstMeeting { get; set; }

    /// <summary>Where each compartment is given stages.</summary>
    public Dictionary<int, Token> StagesAt { get; } = [];
}
