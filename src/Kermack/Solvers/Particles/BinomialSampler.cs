using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static Kermack.Solvers.LaneMath;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Kermack.Solvers;

/// <summary>
/// Exact binomial draws for a block of particles: by inversion for small means, and otherwise by rejection. The chance
/// is given as a hazard h, for a probability of 1 - exp(-h), which keeps its digits when tiny. Each stage passes over
/// the whole block, so that one vector's arithmetic fills the waits in another's.
/// </summary>
internal sealed unsafe class BinomialSampler
{
    private const int Vectors = ParticleBlock.Vectors;

    // Inversion takes a step for each success, and costs as much as rejection at about this mean.
    private const double MostMeanToInvert = 64;

    // The chance of a larger count under that mean is below 1e-30.
    private const int MostInverted = 192;
    private const double Ln2 = 0.6931471805599453;

    // A binomial with this many trials, or a million for each success, is a Poisson for all purposes.
    private const double PoissonTrials = 1L << 40,
        TrialsForEachSuccess = 1 << 20;

    private readonly AlignedLanes memory = new(8 * Vectors);
    private readonly BinomialRejection rejection = new();
    private readonly double[] reciprocals = new double[MostInverted + 2];
    private readonly Lanes* odds,
        probability,
        left,
        flipped,
        large;

    public BinomialSampler()
    {
        Trials = memory.First;
        Hazards = Trials + Vectors;
        Counts = Hazards + Vectors;
        odds = Counts + Vectors;
        probability = odds + Vectors;
        left = probability + Vectors;
        flipped = left + Vectors;
        large = flipped + Vectors;
        for (int k = 1; k < reciprocals.Length; k++)
            reciprocals[k] = 1.0 / k;
    }

    public Lanes* Trials { get; }

    public Lanes* Hazards { get; }

    /// <summary>The results of the latest <see cref="Draw"/>.</summary>
    public Lanes* Counts { get; }

    /// <summary>Asks for Poisson counts in one vector of the next draw.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetPoisson(int vector, Lanes mean)
    {
        Trials[vector] = Max(Vector512.Floor(mean) * TrialsForEachSuccess, All(PoissonTrials));
        Hazards[vector] = mean / Trials[vector];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(ref LaneRandom shared)
    {
        LaneRandom random = shared;
        Lanes anyFlipped = Lanes.Zero,
            anyLarge = Lanes.Zero;
        for (int v = 0; v < Vectors; v++)
        {
            left[v] = random.Uniform();
            anyFlipped |= flipped[v] = Vector512.GreaterThan(Hazards[v], All(Ln2));
        }
        shared = random;
        if (Any(anyFlipped))
            Flip();
        for (int v = 0; v < Vectors; v++)
            odds[v] = ExpM1(Hazards[v]);
        for (int v = 0; v < Vectors; v++)
        {
            Lanes total = Trials[v] * Hazards[v],
                isLarge = Vector512.GreaterThan(total, All(MostMeanToInvert)),
                ofNone = Exp(-Min(total, All(MostMeanToInvert)));
            anyLarge |= large[v] = isLarge;
            probability[v] = Vector512.AndNot(ofNone, isLarge);
            left[v] = Vector512.AndNot(left[v], isLarge) - ofNone;
        }
        for (int v = 0; v < Vectors; v += 4)
            Invert(v);
        if (Any(anyLarge))
            rejection.Draw(Trials, odds, large, Counts, ref shared);
        for (int v = 0; v < Vectors && Any(anyFlipped); v++)
            Counts[v] = Vector512.ConditionalSelect(flipped[v], Trials[v] - Counts[v], Counts[v]);
    }

    // Where success is the likelier, the failures are drawn.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Flip()
    {
        for (int v = 0; v < Vectors; v++)
            Hazards[v] = Vector512.ConditionalSelect(flipped[v], -Log1P(-Exp(-Max(Hazards[v], All(Ln2)))), Hazards[v]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Invert(int v)
    {
        Inversion a = Begin(v),
            b = Begin(v + 1),
            c = Begin(v + 2),
            d = Begin(v + 3);
        double[] table = reciprocals;
        int k = 1;
        for (; k < MostInverted && Any(~(a.Left & b.Left & c.Left & d.Left)); k++)
        {
            Lanes reciprocal = All(table[k]);
            a.Step(reciprocal);
            b.Step(reciprocal);
            c.Step(reciprocal);
            d.Step(reciprocal);
        }
        Counts[v] = Min(a.CountAfter(k - 1), Trials[v]);
        Counts[v + 1] = Min(b.CountAfter(k - 1), Trials[v + 1]);
        Counts[v + 2] = Min(c.CountAfter(k - 1), Trials[v + 2]);
        Counts[v + 3] = Min(d.CountAfter(k - 1), Trials[v + 3]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Inversion Begin(int v) => new(Trials[v], odds[v], probability[v], left[v]);

    /// <summary>Takes the probabilities of 0, 1, 2 and so on from a uniform number, until it turns negative.</summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private struct Inversion(Lanes trials, Lanes odds, Lanes probability, Lanes left)
    {
        private readonly Lanes rise = (trials + Lanes.One) * odds,
            fall = -odds;
        private Vector512<ulong> stepsPast;

        public readonly Lanes Left => left;

        // Each probability is the one before times odds * (trials + 1 - k) / k.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Step(Lanes reciprocal)
        {
            stepsPast += left.AsUInt64() >>> 63;
            probability *= Vector512.MultiplyAddEstimate(rise, reciprocal, fall);
            left -= probability;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly Lanes CountAfter(int steps) => All(steps) - Vector512.ConvertToDouble(stepsPast.AsInt64());
    }
}
