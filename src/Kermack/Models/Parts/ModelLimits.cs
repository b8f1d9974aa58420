namespace Kermack.Models;

/// <summary>
/// Sizes far above real use, past which a model is refused at once. Counts are after groups are expanded.
/// </summary>
internal static class ModelLimits
{
    public const int Characters = 200_000;
    public const int TokensInLine = 1_000;
    public const int Nesting = 60;
    public const int Groups = 50;
    public const int Compartments = 400;
    public const int Parameters = 1_000;
    public const int Transitions = 5_000;
    public const int Observations = 1_000;
    public const int Terms = 100_000;
}
