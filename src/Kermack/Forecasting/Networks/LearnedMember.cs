namespace Kermack.Forecasting;

/// <summary>The mean forecast of the networks for one series, from one period of its panel.</summary>
internal sealed class LearnedMember
{
    public const string Name = "learned";

    private readonly Predictors predictors;
    private readonly int place;
    private readonly float[][] outputs;

    public LearnedMember(Predictors predictors, int place, Network[] networks)
    {
        (this.predictors, this.place) = (predictors, place);
        var inputs = new float[Predictors.Count];
        predictors.Write(place, inputs);
        outputs = Array.ConvertAll(networks, network => network.Evaluate(inputs));
    }

    /// <summary>
    /// The quantiles of log(total + 1) at the <see cref="Outputs.Levels"/>, for the period whose middle lies so many
    /// periods after that of the origin.
    /// </summary>
    public double[] At(double ahead)
    {
        ahead = Math.Max(ahead, Outputs.Horizons[0]);
        double below = Math.Max(Math.Floor(ahead), Outputs.Horizons[0]),
            above = Math.Floor(ahead) + 1;
        var quantiles = new double[Outputs.Levels.Length];
        Array.Fill(quantiles, predictors.Level(place));
        Add(quantiles, below, (above - ahead) / (above - below));
        if (ahead > below)
            Add(quantiles, above, (ahead - below) / (above - below));
        return quantiles;
    }

    // The outputs of the nearest horizons are mixed, but the terms are those of this one, so a season keeps its shape.
    private void Add(double[] sums, double ahead, double weight)
    {
        var one = new double[sums.Length];
        var terms = new float[Outputs.Terms];
        predictors.WriteTerms(place, (int)ahead, terms);
        (int below, double share) = Sample.Locate(Outputs.Horizons, ahead);
        share = Math.Min(1, share);
        foreach (float[] network in outputs)
        {
            Outputs.ToQuantiles(network.AsSpan(below * Outputs.PerHorizon), terms, one);
            Matrix.AddScaled(sums, weight * (1 - share) / outputs.Length, one);
            Outputs.ToQuantiles(network.AsSpan((below + 1) * Outputs.PerHorizon), terms, one);
            Matrix.AddScaled(sums, weight * share / outputs.Length, one);
        }
    }
}
