using Kermack.Models;

namespace Kermack.Solvers;

/// <summary>
/// An <see cref="OdeSystem"/> compiled for one solver: its kernels, and where each value lives. Safe to share.
/// </summary>
internal sealed class CompiledSystem
{
    // These index the values that all lanes share. SharedTime is a fixed step's start, or the time that adaptive steps
    // head for.
    public const int SharedTime = 0,
        SharedStep = 1,
        SharedRelative = 2,
        SharedAbsolute = 3,
        SharedDatum = 4,
        SharedCount = 5;

    // These index each lane's own slots. The adaptive solver uses the time and the step, and the caller may sum a loss
    // in the total.
    public const int TimeSlot = 0,
        StepSlot = TimeSlot + 1,
        TotalSlot = TimeSlot + 2;
    public const int FirstState = TimeSlot + 3;

    private readonly Expr[] derivatives,
        outputs;
    private readonly Assignment[] stepAssignments;
    private readonly Lazy<Kernel> step,
        observe;
    private readonly Lazy<ImplicitSystem> stiff;

    /// <param name="withSensitivities">Whether to solve for the sensitivities along one direction too.</param>
    /// <param name="width">The number of lanes in a vector. The default is the processor's.</param>
    public CompiledSystem(
        OdeSystem system,
        Solver solver,
        bool withSensitivities,
        int interleave = 1,
        int? width = null
    )
    {
        (System, IsAdaptive, WithSensitivities) = (system, solver == Solver.Rk45, withSensitivities);
        derivatives = withSensitivities ? system.WithSensitivities(system.Derivatives) : system.Derivatives;
        outputs = withSensitivities ? system.WithSensitivities(system.Outputs) : system.Outputs;
        var method = RungeKutta.Of(solver);
        bool isLooped = method.Instructions(derivatives) > KernelCompiler.MostInstructions;
        int lanes = width ?? KernelShape.NativeWidth;
        int room = isLooped ? LoopedStep.Layout.Padded(derivatives.Length, lanes) : derivatives.Length;
        FirstParameter = FirstState + room;
        FirstOutput = FirstParameter + system.ParameterCount * (withSensitivities ? 2 : 1);

        LoopedStep.Layout? loops = isLooped ? new(FirstOutput + outputs.Length, room, method.Stages.Length) : null;
        int firstHoisted = loops?.End ?? FirstOutput + outputs.Length;
        Expr[] state = [.. Enumerable.Range(loops?.Stage ?? FirstState, derivatives.Length).Select(Expr.Slot)];
        Expr[] RightHandSide(Expr[] at, Expr time) => Place(derivatives, at, time);
        Expr[] next =
            loops is not null ? RightHandSide(state, Expr.Slot(loops.Time))
            : IsAdaptive
                ? method.AdaptiveStep(
                    RightHandSide,
                    state,
                    system.Derivatives.Length,
                    Control(),
                    Expr.Shared(SharedRelative),
                    Expr.Shared(SharedAbsolute)
                )
            : method.FixedStep(RightHandSide, state, Expr.Shared(SharedTime), Expr.Shared(SharedStep));
        var hoisting = new Hoisting(
            leaf =>
                leaf.Op == Op.Slot
                    ? leaf.Index >= FirstParameter && leaf.Index < FirstOutput
                    : leaf.Index == SharedStep,
            firstHoisted,
            spareSlots: isLooped
        );
        next = hoisting.Rewrite(next);
        int slots = firstHoisted + hoisting.Hoisted.Count;
        int SlotOf(int i) => loops?.Latest + i ?? (i < state.Length ? FirstState + i : TimeSlot + i - state.Length);
        stepAssignments = [.. next.Select((value, i) => new Assignment(SlotOf(i), value))];
        if (isLooped)
            stepAssignments = Sharing.Extract(stepAssignments, slots);
        slots += stepAssignments.Length - next.Length;

        // The number of slots is made odd, which spreads the vectors of one slot over all cache sets.
        Shape = new KernelShape(lanes, isLooped ? 1 : interleave, slots | 1);
        Prepare = Compile(hoisting.Hoisted);
        int controlled = IsAdaptive ? system.Derivatives.Length : 0;
        step = new(() =>
            loops is null
                ? Compile(stepAssignments)
                : new LoopedStep(method, loops, stepAssignments, controlled, Shape).AsKernel()
        );
        observe = new(() =>
            KernelCompiler.CompileInTurn(
                [.. OutputsNow().Select((value, i) => new Assignment(FirstOutput + i, value)), .. EmptyCounters()],
                Shape
            )
        );
        stiff = new(() => new ImplicitSystem(derivatives));
    }

    public OdeSystem System { get; }

    public bool IsAdaptive { get; }

    public bool WithSensitivities { get; }

    public KernelShape Shape { get; }

    public int FirstParameter { get; }

    public int FirstOutput { get; }

    public int StateCount => derivatives.Length;

    /// <summary>Recomputes what was hoisted, after a change in a parameter or in the fixed step.</summary>
    public Kernel Prepare { get; }

    public Kernel Step => step.Value;

    /// <summary>Writes the outputs and empties the counters.</summary>
    public Kernel Observe => observe.Value;

    public ImplicitSystem Implicit => stiff.Value;

    /// <summary>The control of the adaptive step, over the slots that hold its time and its length.</summary>
    public static StepControl Control() => new(Expr.Slot(TimeSlot), Expr.Slot(StepSlot), Expr.Shared(SharedTime));

    public Kernel Compile(IReadOnlyList<Assignment> assignments) => KernelCompiler.Compile(assignments, Shape);

    /// <summary>A kernel that adds a term made from the first output to the total, and empties the counters.</summary>
    public Kernel CompileTotal(Func<Expr, Expr> term) =>
        Compile([new Assignment(TotalSlot, Expr.Slot(TotalSlot) + term(OutputsNow()[0])), .. EmptyCounters()]);

    /// <summary>
    /// A kernel that takes a fixed step and then does what <see cref="CompileTotal"/> does, so that the new state need
    /// not be read back. It is for a small system, whose step is written out whole.
    /// </summary>
    public Kernel CompileStepAndTotal(Func<Expr, Expr> term)
    {
        Expr[] next = [.. stepAssignments.Select(assignment => assignment.Value)];
        Expr output = Place(outputs, next, Expr.Shared(SharedTime) + Expr.Shared(SharedStep))[0];
        return Compile([
            .. stepAssignments.Take(System.Kept.Length),
            new Assignment(TotalSlot, Expr.Slot(TotalSlot) + term(output)),
            .. EmptyCounters(),
        ]);
    }

    private Expr[] OutputsNow() =>
        Place(outputs, [.. Enumerable.Range(FirstState, StateCount).Select(Expr.Slot)], Expr.Shared(SharedTime));

    private IEnumerable<Assignment> EmptyCounters() =>
        Enumerable
            .Range(0, StateCount)
            .Where(i => i % System.Derivatives.Length >= System.Kept.Length)
            .Select(i => new Assignment(FirstState + i, 0));

    private Expr[] Place(Expr[] expressions, Expr[] state, Expr time) =>
        Expr.Substitute(expressions, leaf => leaf.Op switch
            {
                Op.State => state[leaf.Index],
                Op.Parameter => Expr.Slot(FirstParameter + leaf.Index),
                _ => time,
            });
}
