namespace Kermack;

/// <summary>Weights that are kept as logarithms, because a likelihood soon underflows.</summary>
internal static class LogWeights
{
    /// <summary>The posterior chances of some accounts, from the logarithm of each one's prior times its likelihood.</summary>
    public static double[] Chances(params double[] logWeights)
    {
        double most = logWeights.Max();
        double[] weights = Array.ConvertAll(logWeights, weight => Math.Exp(weight - most));
        double sum = weights.Sum();
        return Array.ConvertAll(weights, weight => weight / sum);
    }
}
