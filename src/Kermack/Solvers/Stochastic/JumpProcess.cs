using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Kermack.Solvers;

/// <summary>
/// Simulates one stochastic outbreak at a time, by Gillespie's exact method or by tau-leaping. A leap draws a Poisson
/// number of each event at the rates expected halfway through it. Events that touch a small compartment still come one
/// by one, so that dying out is as likely as in the exact method. Only one thread may use an instance at a time.
/// </summary>
/// <remarks>
/// Fits use another engine, which moves 64 particles in step and leaps over all their flows at once. That is rough for
/// a small compartment beside a large epidemic. It can be made as exact as this one, but its particles then wait for
/// each other's single events. docs/architecture.md gives the trade-off.
/// </remarks>
/// <param name="mostSteps">The most steps in one run. A model that needs more is refused.</param>
internal sealed class JumpProcess(JumpSystem system, bool mayLeap, long mostSteps, CancellationToken cancellation)
{
    // In a leap, at most this share of a compartment is expected to come or go.
    private const double LeapShare = 0.05;
    private const double FewPeople = 50,
        EventsWorthALeap = 12;
    private const int ExactStepsBetweenTries = 16;

    // A rate that depends on t is held at its middle value for this many days at a time.
    private const double TimeSlice = 1.0 / 16;

    private readonly LaneBlock block = new(system.Shape, 1, 0);
    private readonly int[] from = system.From,
        to = system.To;
    private readonly double[] rates = new double[system.From.Length],
        drawn = new double[system.From.Length];
    private readonly bool[] single = new bool[system.From.Length];
    private readonly double[] inflow = new double[system.Drives.Length],
        outflow = new double[system.Drives.Length];
    private RandomStream random = new(0, 0);
    private double time;
    private long steps;

    public double[] People { get; } = new double[system.Drives.Length];

    /// <summary>How often each flow has moved someone in the latest <see cref="AdvanceTo"/>.</summary>
    public double[] Events { get; } = new double[system.From.Length];

    public void Start(ReadOnlySpan<double> people, RandomStream stream)
    {
        (random, time, steps) = (stream, 0, 0);
        people.CopyTo(People);
        Array.Clear(Events);
    }

    public void SetParameter(int parameter, double value) => Write(system.FirstParameter + parameter, value);

    public void AdvanceTo(double end)
    {
        Array.Clear(Events);
        while (time < end)
        {
            double until = system.RatesDependOnTime ? Math.Min(end, time + TimeSlice) : end;
            Write(JumpSystem.TimeSlot, (time + until) / 2);
            Advance(until);
        }
    }

    /// <summary>The model's observations: levels now, and flows over the latest advance.</summary>
    public void Observe(double elapsed, Span<double> into)
    {
        Write(JumpSystem.TimeSlot, time);
        Place(People);
        for (int k = 0; k < Events.Length; k++)
            Write(system.FirstRate + k, elapsed > 0 ? Events[k] / elapsed : 0);
        block.Run(system.Observe, 0, block.Capacity);
        for (int i = 0; i < into.Length; i++)
            into[i] = block[system.FirstOutput + i, 0] * (system.Model.Observables[i].IsFlow ? elapsed : 1);
    }

    private void Advance(double end)
    {
        for (int untilTry = 0; time < end; untilTry--)
        {
            if (++steps % 65536 == 0)
                CheckProgress();
            double total = Evaluate(People);
            if (mayLeap && untilTry <= 0)
            {
                if (Leap(end))
                    continue;
                untilTry = ExactStepsBetweenTries;
            }
            time = total > 0 ? Math.Min(end, time - Math.Log(random.NextDouble()) / total) : end;
            if (time < end)
                Move(Choose(total, onlySingle: false), 1);
        }
    }

    private bool Leap(double end)
    {
        (double leaping, double waiting) = Classify();
        double length = end - time;
        for (int i = 0; i < People.Length; i++)
        {
            if (system.Drives[i] && People[i] >= FewPeople)
                length = Math.Min(length, LeapShare * People[i] / Math.Max(inflow[i], outflow[i]));
        }
        if (leaping * length < EventsWorthALeap || leaping < EventsWorthALeap * waiting)
            return false;

        double wait = -Math.Log(random.NextDouble()) / waiting;
        int alone = wait < length ? Choose(waiting, onlySingle: true) : -1;
        length = Math.Min(length, wait);
        for (int i = 0; i < People.Length; i++)
            inflow[i] = People[i] + length / 2 * (inflow[i] - outflow[i]);
        Evaluate(inflow);
        for (int k = 0; k < rates.Length; k++)
            drawn[k] = single[k] ? (k == alone ? 1 : 0) : Poisson(rates[k] * length);
        for (int k = 0; k < rates.Length; k++)
            Move(k, from[k] < 0 ? drawn[k] : Math.Min(drawn[k], People[from[k]]));
        time = length < end - time ? time + length : end;
        return true;
    }

    // Marks the flows that must come one by one, and adds up the others by compartment.
    private (double Leaping, double Waiting) Classify()
    {
        Array.Clear(inflow);
        Array.Clear(outflow);
        double leaping = 0,
            waiting = 0;
        for (int k = 0; k < rates.Length; k++)
        {
            if (single[k] = IsSmall(from[k]) || IsSmall(to[k]))
            {
                waiting += rates[k];
                continue;
            }
            leaping += rates[k];
            if (from[k] >= 0)
                outflow[from[k]] += rates[k];
            if (to[k] >= 0)
                inflow[to[k]] += rates[k];
        }
        return (leaping, waiting);
    }

    private bool IsSmall(int compartment) =>
        compartment >= 0 && system.Drives[compartment] && People[compartment] < FewPeople;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Evaluate(double[] people)
    {
        Place(people);
        block.Run(system.Rates, 0, block.Capacity);
        double total = 0;
        for (int k = 0; k < rates.Length; k++)
        {
            double rate = from[k] >= 0 && people[from[k]] < 1 ? 0 : block[system.FirstRate + k, 0];
            total += rates[k] = rate is >= 0 and < double.PositiveInfinity ? rate : Doubtful(k, rate);
        }
        return total;
    }

    private double Doubtful(int flow, double rate) =>
        rate is < 0 and > MarkovChain.LeastRate
            ? 0
            : throw system.Unsound(flow, $"is {Numbers.Show(rate)} after {Numbers.Show(time)} days");

    private int Choose(double total, bool onlySingle)
    {
        double left = random.NextDouble() * total;
        int chosen = 0;
        for (int k = 0; k < rates.Length && left > 0; k++)
        {
            if (rates[k] > 0 && (!onlySingle || single[k]))
                (chosen, left) = (k, left - rates[k]);
        }
        return chosen;
    }

    private void Move(int flow, double count)
    {
        Events[flow] += count;
        if (from[flow] >= 0)
            People[from[flow]] -= count;
        if (to[flow] >= 0)
            People[to[flow]] += count;
    }

    // A small mean is sampled by inversion. A larger one uses a normal with the Poisson's skew, whose error is less
    // than that of the leap itself.
    private double Poisson(double mean)
    {
        if (mean >= 30)
        {
            double z = random.NextNormal();
            return Math.Max(0, Math.Round(mean + Math.Sqrt(mean) * z + (z * z - 1) / 6));
        }
        int count = 0;
        double chance = Math.Exp(-mean);
        for (double left = random.NextDouble() - chance; left > 0 && chance > 0; left -= chance)
            chance *= mean / ++count;
        return count;
    }

    private void CheckProgress()
    {
        cancellation.ThrowIfCancellationRequested();
        if (steps > mostSteps)
        {
            throw new InputException(
                $"One run took more than {Numbers.Show(mostSteps)} steps to reach day "
                    + $"{Numbers.Show(time)}. Use fewer {Option.Runs} or {Option.Days}, "
                    + $"or merge stages that last only minutes."
            );
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Place(double[] people)
    {
        for (int i = 0; i < people.Length; i++)
            Write(JumpSystem.FirstState + i, people[i]);
    }

    // Both lanes are written at once, since a vector read stalls on a narrower write just before it.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Write(int slot, double value) => Vector128.StoreUnsafe(Vector128.Create(value), ref block[slot, 0]);
}
