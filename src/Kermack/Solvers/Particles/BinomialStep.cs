using System.Runtime.CompilerServices;
using static Kermack.Solvers.LaneMath;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Kermack.Solvers;

/// <summary>
/// The Euler-multinomial step of pomp and odin. Each person leaves a compartment with probability
/// 1 - exp(-rate * step), at the rates of the step's start. Competing exits share that one draw, and births are
/// Poisson.
/// </summary>
internal static unsafe class BinomialStep
{
    private const int Vectors = ParticleBlock.Vectors;

    // A draw in a step is mostly of a few people, so it costs about this many events.
    private const int EventsWorthADraw = 4;

    // This keeps a ratio of rates finite where its divisor is zero.
    private const double LeastRate = 1e-200;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Advance(ParticleBlock block, double length)
    {
        ParticleSystem system = block.System;
        block.Run(system.Rates);
        for (int i = 0; i < system.Exits.Length; i++)
        {
            if (system.Exits[i].Length > 0)
                DrawExits(block, i, length);
        }
        for (int k = 0; k < system.From.Length; k++)
        {
            if (system.From[k] < 0)
                DrawBirths(block, k, length);
            block.Move(k, system.FirstSpare + k);
        }
        block.Work += Vectors * EventsWorthADraw * system.From.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void DrawBirths(ParticleBlock block, int flow, double length)
    {
        for (int v = 0; v < Vectors; v++)
            block.Sampler.SetPoisson(v, block.Row(v)[block.System.FirstRate + flow] * length);
        block.Sampler.Draw(ref block.Random);
        for (int v = 0; v < Vectors; v++)
            block.Row(v)[block.System.FirstSpare + flow] = block.Sampler.Counts[v];
    }

    // Those who leave are shared out one exit at a time, each against all the exits after it. Until an exit is drawn,
    // its spare slot holds the sum of those later rates.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void DrawExits(ParticleBlock block, int compartment, double length)
    {
        int[] exits = block.System.Exits[compartment];
        (int rates, int spare) = (block.System.FirstRate, block.System.FirstSpare);
        BinomialSampler sampler = block.Sampler;
        Lanes* trials = sampler.Trials,
            hazards = sampler.Hazards,
            counts = sampler.Counts;
        for (int v = 0; v < Vectors; v++)
        {
            Lanes* row = block.Row(v);
            Lanes total = row[rates + exits[^1]];
            for (int j = exits.Length - 2; j >= 0; j--)
            {
                row[spare + exits[j]] = total;
                total += row[rates + exits[j]];
            }
            trials[v] = row[ParticleSystem.FirstState + compartment];
            hazards[v] = total * length / Max(trials[v], Lanes.One);
        }
        sampler.Draw(ref block.Random);
        int last = spare + exits[^1];
        for (int v = 0; v < Vectors; v++)
            block.Row(v)[last] = counts[v];
        foreach (int exit in exits.AsSpan(..^1))
        {
            for (int v = 0; v < Vectors; v++)
            {
                trials[v] = block.Row(v)[last];
                hazards[v] = Log1P(block.Row(v)[rates + exit] / Max(block.Row(v)[spare + exit], All(LeastRate)));
            }
            sampler.Draw(ref block.Random);
            for (int v = 0; v < Vectors; v++)
                block.Row(v)[last] -= block.Row(v)[spare + exit] = counts[v];
        }
    }
}
