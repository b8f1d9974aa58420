using System.Runtime.CompilerServices;
using static Kermack.Solvers.CompiledSystem;

namespace Kermack.Solvers;

/// <summary>
/// Drives the kernels of one system over a block of lanes. Lanes never affect each other, so a result does not depend
/// on what it was batched with. A lane that cannot be solved ends as NaN. Only one thread may use an instance at a
/// time.
/// </summary>
/// <remarks>
/// Stiffness is judged by trial. A lane that takes many explicit steps goes to the implicit method, which may do as
/// much work. If that falls short the lane comes back, and both may do twice as much. So a long chain of fast stages,
/// which needs short steps of either kind, stays explicit whatever its eigenvalues suggest.
/// </remarks>
internal sealed class Integrator
{
    // A lane that needs more steps a day than this may be stiff: even a growth rate of 20 a day needs only 200 for
    // accuracy.
    private const int StiffStepsPerUnit = 500;

    // After this many doublings the lane is given up.
    private const int MostLostTrials = 8;
    private const double FirstStep = 0.1,
        LeastStep = 1e-13;

    // A lane with this time has always arrived, so the step kernel leaves it alone.
    private const double Parked = double.PositiveInfinity;

    private readonly CompiledSystem system;
    private readonly Kernel step;
    private readonly int[] pending;
    private readonly List<int> stiffLanes = [];

    // For each lane, this counts the times that the implicit method has fallen short.
    private readonly int[] lostTrials;
    private ImplicitStepper? implicitStepper;
    private Accuracy accuracy = Accuracy.Full();
    private int endLane;
    private bool isPrepared;

    public Integrator(CompiledSystem system, int capacity)
    {
        (this.system, step) = (system, system.Step);
        Block = new LaneBlock(system.Shape, capacity, SharedCount);
        pending = new int[Block.Capacity / system.Shape.LanesInPass];
        lostTrials = new int[Block.Capacity];
    }

    public LaneBlock Block { get; }

    public double Time { get; private set; }

    /// <summary>The lanes that the implicit method has in hand.</summary>
    public IReadOnlyList<int> StiffLanes => stiffLanes;

    /// <summary>Goes back to time 0. The caller fills in the states and parameters.</summary>
    public void Start(int lanes, Accuracy wanted)
    {
        (accuracy, endLane, Time, isPrepared) = (wanted, system.Shape.RoundUp(lanes), 0, false);
        (Block.Shared[SharedRelative], Block.Shared[SharedAbsolute]) = (wanted.Relative, wanted.Absolute);
        Block.Shared[SharedTime] = 0;
        stiffLanes.Clear();
        Array.Clear(lostTrials);
        for (int lane = 0; lane < endLane && system.IsAdaptive; lane++)
            (Block[TimeSlot, lane], Block[StepSlot, lane]) = (lane < lanes ? 0 : Parked, FirstStep);
    }

    public void ParametersChanged() => isPrepared = false;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Run(Kernel kernel) => Block.Run(kernel, 0, endLane);

    /// <param name="lastStep">A kernel to run in place of the last fixed step.</param>
    public void AdvanceTo(double end, Kernel? lastStep = null)
    {
        if (system.IsAdaptive && end > Time)
            AdvanceAdaptively(end);
        else
            AdvanceByFixedSteps(end, lastStep ?? step);
        Block.Shared[SharedTime] = Time = end;
    }

    private void AdvanceByFixedSteps(double end, Kernel lastStep)
    {
        double full = accuracy.FixedStep;
        for (int taken = 0; end - (Time + taken * full) is var remaining && remaining > 1e-9 * full; taken++)
        {
            double length = remaining < full * (1 - 1e-9) ? remaining : full;
            Block.Shared[SharedTime] = end - remaining;
            if (!isPrepared || Block.Shared[SharedStep] != length)
            {
                (Block.Shared[SharedStep], isPrepared) = (length, true);
                Run(system.Prepare);
            }
            Run(remaining - length > 1e-9 * full ? step : lastStep);
        }
    }

    private void AdvanceAdaptively(double end)
    {
        if (!isPrepared)
            Run(system.Prepare);
        (Block.Shared[SharedTime], isPrepared) = (end, true);
        for (int i = stiffLanes.Count - 1; i >= 0; i--)
        {
            if (!AdvanceImplicitly(stiffLanes[i], Time, end))
                stiffLanes.RemoveAt(i);
        }

        int pass = system.Shape.LanesInPass,
            count = endLane / pass;
        for (int i = 0; i < count; i++)
            pending[i] = i * pass;
        for (int steps = 1; count > 0; steps++)
        {
            for (int i = 0; i < count; i++)
                Block.Run(step, pending[i], pending[i] + pass);
            if (steps % 32 == 0)
                HandOverStragglers(end, steps);
            int left = 0;
            for (int i = 0; i < count; i++)
            {
                pending[left] = pending[i];
                left += HasArrived(pending[i], pending[i] + pass, end) ? 0 : 1;
            }
            count = left;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasArrived(int firstLane, int lastLane, double end)
    {
        for (int lane = firstLane; lane < lastLane; lane += system.Shape.Width)
        {
            foreach (double time in Block.Vector(TimeSlot, lane))
            {
                if (time < end)
                    return false;
            }
        }
        return true;
    }

    private void HandOverStragglers(double end, int steps)
    {
        for (int lane = 0; lane < endLane; lane++)
        {
            double time = Block[TimeSlot, lane];
            if (!(time < end) || (steps <= Allowance(lane, end) && Block[StepSlot, lane] > LeastStep))
                continue;
            Block[TimeSlot, lane] = Parked;
            if (AdvanceImplicitly(lane, time, end))
                stiffLanes.Add(lane);
        }
    }

    private double Allowance(int lane, double end) => (StiffStepsPerUnit << lostTrials[lane]) * Math.Max(1, end - Time);

    // Returns whether the lane stays with the implicit method.
    private bool AdvanceImplicitly(int lane, double start, double end)
    {
        implicitStepper ??= new ImplicitStepper(
            system.Implicit,
            system.FirstOutput - system.FirstParameter,
            system.System.Derivatives.Length
        );
        for (int i = 0; i < system.StateCount; i++)
            implicitStepper.State[i] = Block[FirstState + i, lane];
        for (int i = 0; i < implicitStepper.Parameters.Length; i++)
            implicitStepper.Parameters[i] = Block[system.FirstParameter + i, lane];
        double reached = implicitStepper.Advance(start, end, Allowance(lane, end), accuracy);
        if (reached < end && ++lostTrials[lane] > MostLostTrials)
            reached = double.NaN;
        for (int i = 0; i < system.StateCount; i++)
            Block[FirstState + i, lane] = double.IsNaN(reached) ? double.NaN : implicitStepper.State[i];
        if (reached < end)
            (Block[TimeSlot, lane], Block[StepSlot, lane]) = (reached, FirstStep);
        return reached == end;
    }
}
