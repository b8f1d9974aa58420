using Kermack.Models;

namespace Kermack.Solvers;

/// <summary>
/// The chain compiled for particles, one in each lane: where each value lies among a lane's slots, and
/// the kernels that work on them. Safe to share between threads.
/// </summary>
internal sealed class ParticleSystem : MarkovChain
{
    public const int Width = 8;

    /// <summary>The time at which rates are read, the end of the present slice of time, and its length.</summary>
    public const int Time = 0,
        EndTime = Time + 1,
        Length = Time + 2;

    /// <summary>The time that is left of the slice, and the two random numbers of the next event.</summary>
    public const int Left = Time + 3,
        Wait = Time + 4,
        Pick = Time + 5;

    /// <summary>The flow that was last seen to be negative or not finite, counted from 1; zero for none.</summary>
    public const int Fault = Time + 6;

    public const int FirstState = Time + 7;

    private const double MostRate = 1e100;

    private readonly Lazy<Kernel> nextEvent;
    private readonly Stack<ParticleBlock> idle = [];

    /// <param name="step">The length of a binomial step, or null for continuous time.</param>
    /// <param name="parameterCount">The number of the model's parameters, with any that follow them.</param>
    public ParticleSystem(Model model, double? step, RateNoise[] noises, ParticleOutput[] outputs, int parameterCount)
        : base(model)
    {
        (Step, Noises, Outputs, ParameterCount) = (step, noises, outputs, parameterCount);
        int[] flows = [.. Enumerable.Range(0, From.Length)];
        Exits = [.. model.Compartments.Select((_, i) => Array.FindAll(flows, k => From[k] == i))];
        CountedFlows = [.. Expr.Leaves(outputs.Select(output => output.Counted), Op.Slot).Order()];

        StateCount = model.Compartments.Length + 2 * outputs.Count(output => output.Delay is not null);
        FirstOutput = FirstState + StateCount;
        FirstRate = FirstOutput + outputs.Length;
        FirstCount = FirstRate + flows.Length;
        FirstSpare = FirstCount + flows.Length;
        FirstParameter = FirstSpare + Math.Max(flows.Length, model.Compartments.Length);
        FirstNoise = FirstParameter + parameterCount;

        var hoisting = new Hoisting(
            leaf => leaf.Index == Time || leaf.Index >= FirstParameter,
            FirstNoise + noises.Length
        );
        Expr[] raw = hoisting.Rewrite(Expr.Substitute(FlowRates, leaf => Noisy(leaf) * Place(leaf, Time)));
        Shape = new KernelShape(Width, 1, FirstNoise + noises.Length + hoisting.Hoisted.Count);
        Expr[] rates = [.. raw.Select((rate, k) => WhileOccupied(k, rate))];
        Prepare = KernelCompiler.Compile(hoisting.Hoisted, Shape);
        Rates = KernelCompiler.Compile(CheckedRates(rates), Shape);
        Tally = KernelCompiler.Compile(Tallies(), Shape);
        nextEvent = new(() => KernelCompiler.Compile(OneEvent(rates), Shape));
    }

    public double? Step { get; }

    public RateNoise[] Noises { get; }

    public ParticleOutput[] Outputs { get; }

    public int ParameterCount { get; }

    /// <summary>For each compartment, the flows that leave it.</summary>
    public int[][] Exits { get; }

    /// <summary>The flows whose events some output counts.</summary>
    public int[] CountedFlows { get; }

    /// <summary>The compartments, and then two states for each delayed output.</summary>
    public int StateCount { get; }

    public int FirstOutput { get; }

    public int FirstRate { get; }

    /// <summary>Each flow's events in the present slice.</summary>
    public int FirstCount { get; }

    /// <summary>Working room, with a slot for each flow or each compartment.</summary>
    public int FirstSpare { get; }

    public int FirstParameter { get; }

    public int FirstNoise { get; }

    public KernelShape Shape { get; }

    /// <summary>Works out the parts of the rates that hold for a whole slice.</summary>
    public Kernel Prepare { get; }

    public Kernel Rates { get; }

    /// <summary>Gillespie's direct method: makes one event happen in each lane, if it comes within the slice.</summary>
    public Kernel NextEvent => nextEvent.Value;

    /// <summary>Adds a finished slice to the outputs, and empties the counts.</summary>
    public Kernel Tally { get; }

    public ParticleBlock Rent()
    {
        lock (idle)
            return idle.TryPop(out ParticleBlock? block) ? block : new ParticleBlock(this);
    }

    public void Return(ParticleBlock block)
    {
        lock (idle)
            idle.Push(block);
    }

    private Expr Noisy(Expr leaf) =>
        leaf.Op == Op.Parameter && Array.FindIndex(Noises, noise => noise.Rates.Contains(leaf.Index)) is >= 0 and int i
            ? Expr.Slot(FirstNoise + i)
            : Expr.One;

    private Expr Place(Expr leaf, int timeSlot) =>
        leaf.Op switch
        {
            Op.State => Expr.Slot(FirstState + leaf.Index),
            Op.Parameter => Expr.Slot(FirstParameter + leaf.Index),
            Op.Slot => Expr.Slot(FirstCount + leaf.Index) / Expr.Slot(Length),
            _ => Expr.Slot(timeSlot),
        };

    private Expr WhileOccupied(int flow, Expr rate) =>
        From[flow] < 0 ? rate : Expr.IfLess(0, Expr.Slot(FirstState + From[flow]), rate, 0);

    private List<Assignment> CheckedRates(Expr[] rates)
    {
        List<Assignment> assignments = [];
        Expr fault = Expr.Slot(Fault);
        for (int k = 0; k < rates.Length; k++)
        {
            Expr bounded = Expr.IfLess(rates[k], MostRate, rates[k], -1);
            assignments.Add(new Assignment(FirstRate + k, Expr.Max(0, bounded)));
            fault = Expr.IfLess(bounded, LeastRate, k + 1, fault);
        }
        return [.. assignments, new Assignment(Fault, fault)];
    }

    // The chosen flow is the first whose running total of rates passes a uniform share of the whole.
    private List<Assignment> OneEvent(Expr[] rates)
    {
        var totals = new Expr[rates.Length];
        for (int k = 0; k < rates.Length; k++)
            totals[k] = (k == 0 ? 0 : totals[k - 1]) + Expr.Max(0, rates[k]);
        Expr left = Expr.Slot(Left) - Expr.Slot(Wait) / totals[^1],
            mark = Expr.IfLess(0, left, Expr.Slot(Pick) * totals[^1], double.PositiveInfinity),
            passed = 0;
        List<Assignment> assignments = [new(Left, Expr.Max(0, left))];
        Expr[] people = [.. Model.Compartments.Select((_, i) => Expr.Slot(FirstState + i))];
        for (int k = 0; k < rates.Length; k++)
        {
            Expr reached = Expr.IfLess(mark, totals[k], 1, 0),
                happens = reached - passed;
            passed = reached;
            if (From[k] >= 0)
                people[From[k]] -= happens;
            if (To[k] >= 0)
                people[To[k]] += happens;
            if (CountedFlows.Contains(k))
                assignments.Add(new Assignment(FirstCount + k, Expr.Slot(FirstCount + k) + happens));
        }
        return [.. assignments, .. people.Select((count, i) => new Assignment(FirstState + i, count))];
    }

    private List<Assignment> Tallies()
    {
        List<Assignment> assignments = [.. CountedFlows.Select(k => new Assignment(FirstCount + k, 0))];
        Expr length = Expr.Slot(Length);
        int stage = FirstState + Model.Compartments.Length;
        foreach ((int i, ParticleOutput output) in Outputs.Index())
        {
            bool isFlow = output.Observable.IsFlow;
            Expr level = output.Counted.With(leaf => Place(leaf, isFlow ? Time : EndTime)),
                sum = level * length;
            if (output.Delay is { } delay)
            {
                // The two stages are linear, so they are solved exactly for an input that is steady over the slice.
                Expr stay = Expr.Slot(FirstParameter + delay) / 2,
                    decay = Expr.Apply(Op.Exp, -length / stay),
                    first = Expr.Slot(stage),
                    second = Expr.Slot(stage + 1);
                Expr nextFirst = level + (first - level) * decay,
                    nextSecond = level + (second - level + (first - level) * length / stay) * decay;
                assignments.AddRange(new(stage++, nextFirst), new(stage++, nextSecond));
                (level, sum) = (nextSecond, Expr.Max(0, sum - (nextFirst - first + nextSecond - second) * stay));
            }
            Expr share = output.Share is { } reported ? Expr.Slot(FirstParameter + reported) : 1;
            assignments.Add(new(FirstOutput + i, isFlow ? Expr.Slot(FirstOutput + i) + share * sum : share * level));
        }
        return assignments;
    }
}
