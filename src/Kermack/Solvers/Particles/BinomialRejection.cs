using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static Kermack.Solvers.LaneMath;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Kermack.Solvers;

/// <summary>
/// Hörmann's transformed rejection with a squeeze (BTRS), for binomials with a large mean and a chance of at most a
/// half. The squeeze accepts most draws at once. The few others are packed together, so that the dear test is not made
/// on whole vectors for the sake of one lane.
/// </summary>
internal sealed unsafe class BinomialRejection
{
    private const int Vectors = ParticleBlock.Vectors,
        Width = ParticleSystem.Width;

    private readonly AlignedLanes memory = new(5 * Vectors);
    private readonly int[] pending = new int[ParticleBlock.Size];
    private readonly Lanes* ownTrials,
        ownOdds,
        us,
        vs,
        proposed;

    public BinomialRejection()
    {
        ownTrials = memory.First;
        ownOdds = ownTrials + Vectors;
        us = ownOdds + Vectors;
        vs = us + Vectors;
        proposed = vs + Vectors;
    }

    /// <param name="wanted">Marks the lanes to draw. The others keep their counts.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(Lanes* trials, Lanes* odds, Lanes* wanted, Lanes* counts, ref LaneRandom random)
    {
        ulong open = 0;
        for (int v = 0; v < Vectors; v++)
        {
            us[v] = random.TwoUniforms(out vs[v]);
            var hat = new Hat(trials[v], odds[v], us[v]);
            counts[v] = Vector512.ConditionalSelect(wanted[v], hat.Count, counts[v]);
            open |= Vector512.AndNot(wanted[v], hat.Squeezes(vs[v])).ExtractMostSignificantBits() << (v * Width);
        }

        // The first round tests the draws that the squeeze left in doubt, and later rounds make new ones.
        for (bool isFirst = true; open != 0; isFirst = false)
        {
            int count = Pack(open, trials, odds);
            ulong refused = 0;
            for (int v = 0; v * Width < count; v++)
            {
                if (!isFirst)
                    us[v] = random.TwoUniforms(out vs[v]);
                refused |= (~Test(v)).ExtractMostSignificantBits() << (v * Width);
            }
            open = 0;
            for (int i = 0; i < count; i++)
            {
                ((double*)counts)[pending[i]] = ((double*)proposed)[i];
                open |= ((refused >> i) & 1) << pending[i];
            }
        }
    }

    // The next term of the series matters only for counts so far from the mean that they are never drawn.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes StirlingRest(Lanes a, Lanes b) => (a + b) / (12 * a * b);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Pack(ulong open, Lanes* trials, Lanes* odds)
    {
        int count = 0;
        for (; open != 0; open &= open - 1, count++)
        {
            int lane = pending[count] = BitOperations.TrailingZeroCount(open);
            ((double*)ownTrials)[count] = ((double*)trials)[lane];
            ((double*)ownOdds)[count] = ((double*)odds)[lane];
            ((double*)us)[count] = ((double*)us)[lane];
            ((double*)vs)[count] = ((double*)vs)[lane];
        }
        return count;
    }

    // The probability of the count over that of the mode comes from Stirling's series.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private Lanes Test(int v)
    {
        Lanes trials = ownTrials[v],
            odds = ownOdds[v],
            half = All(0.5);
        var hat = new Hat(trials, odds, us[v]);
        Lanes k = proposed[v] = hat.Count,
            mode = Vector512.Floor((trials + Lanes.One) * hat.Success),
            own = k + Lanes.One,
            top = mode + Lanes.One,
            ownRest = trials - k + Lanes.One,
            topRest = trials - mode + Lanes.One,
            gap = k - mode;
        Lanes logRatio =
            (topRest - half) * Log1P(gap / ownRest)
            - (top - half) * Log1P(gap / top)
            + gap * Log(odds * ownRest / own)
            + (StirlingRest(top, topRest) - StirlingRest(own, ownRest));
        return Vector512.GreaterThanOrEqual(k, Lanes.Zero)
            & Vector512.LessThanOrEqual(k, trials)
            & Vector512.LessThanOrEqual(Log(vs[v] * hat.Height), logRatio);
    }

    /// <summary>
    /// The envelope of the distribution, at the count that a uniform number proposes. The constants are Hörmann's.
    /// </summary>
    private readonly struct Hat
    {
        private readonly Lanes deviation,
            a,
            b,
            edge;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Hat(Lanes trials, Lanes odds, Lanes uniform)
        {
            Lanes failure = Lanes.One / (Lanes.One + odds),
                u = uniform - All(0.5);
            Success = odds * failure;
            deviation = Vector512.Sqrt(trials * Success * failure);
            b = All(1.15) + 2.53 * deviation;
            a = All(-0.0873) + 0.0248 * b + 0.01 * Success;
            edge = All(0.5) - Vector512.Abs(u);
            Count = Vector512.Floor(((a + a) / edge + b) * u + trials * Success + All(0.5));
        }

        public Lanes Success { get; }

        public Lanes Count { get; }

        public Lanes Height
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => (2.83 * b + All(5.1)) * deviation * edge * edge / (b * (a + b * edge * edge));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Lanes Squeezes(Lanes v) =>
            Vector512.GreaterThanOrEqual(edge, All(0.07)) & Vector512.GreaterThanOrEqual((All(0.92) - v) * b, All(4.2));
    }
}
