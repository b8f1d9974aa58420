namespace Kermack.Tools.Forecasts;

/// <summary>How the networks are trained. Much longer training fits the simulations better, and real data worse.</summary>
internal static class TrainingSettings
{
    public const int Examples = 1_100_000,
        Networks = 5,
        Steps = 11_000,
        Batch = 256;

    /// <summary>The hidden layers, and the units in each, which are a multiple of 64.</summary>
    public const int Depth = 2,
        Width = 128;

    public const double Rate = 0.002,
        WeightDecay = 0.25;

    /// <summary>The noise that is added to those predictors of a real example that would tell which week it is.</summary>
    public const float Blur = 0.5f;
}
