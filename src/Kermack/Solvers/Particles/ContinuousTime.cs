using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static Kermack.Solvers.LaneMath;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Kermack.Solvers;

/// <summary>
/// Moves particles through a slice of continuous time. Events come one by one while they are few, so that dying out is
/// exactly as likely as it should be. Where they are many, a leap draws Poisson numbers of them at the rates expected
/// halfway through it, which keeps the growth rate right to second order.
/// </summary>
/// <remarks>
/// The choice is made for a whole block and all its flows at once, which keeps the lanes in step and a filter fast.
/// The price is that a compartment of a few people is leapt over too if another is busy. <see cref="JumpProcess"/>
/// keeps such a compartment exact, and is what simulations use.
/// </remarks>
internal static unsafe class ContinuousTime
{
    /// <summary>The cost of a large random count, in events.</summary>
    public const int EventsWorthADraw = 12;

    // In a leap, at most this share of a compartment is expected to come or go.
    private const double LeapShare = 0.2;

    // Arrivals are weighed against at least this many people, or an empty compartment would forbid any leap.
    private const double FewPeople = 20;

    // A slice with fewer events than this is always exact. The choice is made again after as many.
    private const int FewEvents = 200;

    // Rates so fast that they need more leaps than this in a slice get longer, rougher ones.
    private const double MostLeaps = 1000;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Advance(ParticleBlock block, double length)
    {
        ParticleSystem system = block.System;
        block.Fill(ParticleSystem.Left, length);
        for (double leapsLeft = MostLeaps; ; leapsLeft = Math.Max(1, leapsLeft - 1))
        {
            block.Run(system.Rates);
            double events = MostEvents(block),
                leaps = events > FewEvents ? Math.Min(LeapsNeeded(block), leapsLeft) : 0;
            if (events > FewEvents && (events > leaps * EventsWorthADraw * system.From.Length || leapsLeft == 1))
            {
                Leap(block, 1 / leaps);
                if (leaps == 1)
                    return;
            }
            else if (OneByOne(block))
            {
                return;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double MostEvents(ParticleBlock block)
    {
        Lanes most = Lanes.Zero;
        for (int v = 0; v < ParticleBlock.Vectors; v++)
        {
            Lanes* row = block.Row(v);
            Lanes total = Lanes.Zero;
            for (int k = 0; k < block.System.From.Length; k++)
                total += row[block.System.FirstRate + k];
            most = Max(total * row[ParticleSystem.Left], most);
        }
        return Greatest(most);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double LeapsNeeded(ParticleBlock block)
    {
        ParticleSystem system = block.System;
        Lanes most = Lanes.Zero;
        for (int v = 0; v < ParticleBlock.Vectors; v++)
        {
            Lanes* row = block.Row(v),
                arrivals = row + system.FirstSpare;
            for (int i = 0; i < system.Exits.Length; i++)
                arrivals[i] = Lanes.Zero;
            for (int k = 0; k < system.To.Length; k++)
            {
                if (system.To[k] >= 0)
                    arrivals[system.To[k]] += row[system.FirstRate + k];
            }
            foreach (int i in system.Drivers)
            {
                Lanes people = row[ParticleSystem.FirstState + i],
                    departures = Lanes.Zero;
                foreach (int k in system.Exits[i])
                    departures += row[system.FirstRate + k];
                Lanes turnover = Max(departures / Max(people, Lanes.One), arrivals[i] / Max(people, All(FewPeople)));
                most = Max(turnover * row[ParticleSystem.Left], most);
            }
        }
        return Math.Max(1, Math.Ceiling(Greatest(most) / LeapShare));
    }

    /// <returns>Whether every particle has reached the end of the slice.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool OneByOne(ParticleBlock block)
    {
        Kernel nextEvent = block.System.NextEvent;
        uint moving = (1 << ParticleBlock.Vectors) - 1;
        long events = 0;
        for (int round = 0; round < FewEvents && moving != 0; round++)
        {
            events += BitOperations.PopCount(moving);
            DrawEvents(block, moving);
            for (uint rest = moving; rest != 0; rest &= rest - 1)
            {
                int v = BitOperations.TrailingZeroCount(rest);
                nextEvent((double*)block.Row(v), (double*)block.Row(v + 1), null);
                moving ^= (Any(Vector512.GreaterThan(block.Row(v)[ParticleSystem.Left], Lanes.Zero)) ? 0u : 1u) << v;
            }
        }
        // An event's cost grows with the number of rates that it works out again.
        block.Work += events * (6 + block.System.From.Length) / 8;
        return moving == 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void DrawEvents(ParticleBlock block, uint vectors)
    {
        LaneRandom random = block.Random;
        for (; vectors != 0; vectors &= vectors - 1)
        {
            Lanes* row = block.Row(BitOperations.TrailingZeroCount(vectors));
            row[ParticleSystem.Wait] = -Log(random.TwoUniforms(out row[ParticleSystem.Pick]));
        }
        block.Random = random;
    }

    /// <param name="share">How much of the time that each particle has left is leapt over.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Leap(ParticleBlock block, double share)
    {
        ParticleSystem system = block.System;
        int compartments = system.Exits.Length;
        for (int v = 0; v < ParticleBlock.Vectors; v++)
        {
            Lanes* row = block.Row(v),
                people = row + ParticleSystem.FirstState;
            Lanes half = row[ParticleSystem.Left] * (share / 2);
            for (int i = 0; i < compartments; i++)
                row[system.FirstSpare + i] = people[i];
            for (int k = 0; k < system.From.Length; k++)
            {
                Lanes expected = row[system.FirstRate + k] * half;
                if (system.From[k] >= 0)
                    people[system.From[k]] -= expected = Min(expected, people[system.From[k]]);
                if (system.To[k] >= 0)
                    people[system.To[k]] += expected;
            }
        }
        block.Run(system.Rates);
        for (int v = 0; v < ParticleBlock.Vectors; v++)
        {
            for (int i = 0; i < compartments; i++)
                block.Row(v)[ParticleSystem.FirstState + i] = block.Row(v)[system.FirstSpare + i];
        }
        BinomialSampler sampler = block.Sampler;
        for (int k = 0; k < system.From.Length; k++)
        {
            for (int v = 0; v < ParticleBlock.Vectors; v++)
                sampler.SetPoisson(v, block.Row(v)[system.FirstRate + k] * block.Row(v)[ParticleSystem.Left] * share);
            sampler.Draw(ref block.Random);
            for (int v = 0; v < ParticleBlock.Vectors; v++)
            {
                Lanes* row = block.Row(v);
                row[system.FirstSpare] =
                    system.From[k] < 0
                        ? sampler.Counts[v]
                        : Min(sampler.Counts[v], row[ParticleSystem.FirstState + system.From[k]]);
            }
            block.Move(k, system.FirstSpare);
        }
        for (int v = 0; v < ParticleBlock.Vectors; v++)
            block.Row(v)[ParticleSystem.Left] *= 1 - share;
        block.Work += ParticleBlock.Vectors * EventsWorthADraw * system.From.Length;
    }
}
