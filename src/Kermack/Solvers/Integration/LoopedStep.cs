using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Kermack.Models;
using static Kermack.Solvers.CompiledSystem;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Kermack.Solvers;

/// <summary>
/// The Runge-Kutta step of a large system. Written out whole it would be too long for the JIT to optimise, so only the
/// right-hand side is compiled, once, and loops combine the stages. Safe to share.
/// </summary>
internal sealed unsafe class LoopedStep
{
    // Loops read eight numbers at a time, whatever the width, and four such vectors in each pass.
    private const int Together = 8,
        InPass = 4 * Together;

    private readonly RungeKutta method;
    private readonly Layout slots;
    private readonly int width,
        stride,
        controlled;

    // These are the shares of the step at which the stages lie.
    private readonly double[] shares;
    private readonly Kernel rates;
    private readonly Kernel? chooseLength,
        judge;

    /// <param name="derivatives">
    /// What gives <see cref="Layout.Latest"/> from the layout's stage and time, in turn.
    /// </param>
    /// <param name="controlled">
    /// How many of the states, from the first, count in the error; zero for fixed steps.
    /// </param>
    public LoopedStep(RungeKutta method, Layout slots, Assignment[] derivatives, int controlled, KernelShape shape)
    {
        (this.method, this.slots, this.controlled) = (method, slots, controlled);
        (width, stride) = (shape.Width, shape.Width * shape.Slots);
        shares = Array.ConvertAll(method.Stages, row => row.Sum());
        rates = KernelCompiler.CompileInTurn(derivatives, shape);
        if (controlled == 0)
            return;
        StepControl control = Control();
        chooseLength = KernelCompiler.Compile([new Assignment(slots.Length, control.Length)], shape);
        (Expr error, Expr time, Expr wanted) = control.Judge(Expr.Slot(slots.Error));
        judge = KernelCompiler.Compile([new(slots.Error, error), new(TimeSlot, time), new(StepSlot, wanted)], shape);
    }

    public Kernel AsKernel() => Take;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Take(double* start, double* end, double* shared)
    {
        int size = slots.States * width;
        for (double* lanes = start; lanes < end; lanes += stride)
        {
            double* state = lanes + FirstState * width;
            chooseLength?.Invoke(lanes, lanes + stride, shared);
            Lanes length = judge is null
                ? Vector512.Create(shared[SharedStep])
                : Repeated(lanes + slots.Length * width);
            for (int stage = 0; stage < method.Stages.Length; stage++)
            {
                Combine(lanes, method.Stages[stage], length, state, slots.Stage, size);
                for (int lane = 0; lane < width; lane++)
                    lanes[slots.Time * width + lane] =
                        (judge is null ? shared[SharedTime] : lanes[TimeSlot * width + lane])
                        + shares[stage] * ((double*)&length)[lane];
                rates(lanes, lanes + stride, shared);
                new Span<double>(lanes + slots.Latest * width, size).CopyTo(
                    new(lanes + slots.Rates(stage) * width, size)
                );
            }
            if (judge is null)
            {
                Combine(lanes, method.Weights, length, state, FirstState, size);
                continue;
            }
            // The last stage of Dormand and Prince's method is at the new state.
            SumErrors(lanes, shared);
            judge(lanes, lanes + stride, shared);
            Lanes accepted = Vector512.LessThan(Repeated(lanes + slots.Error * width), Lanes.One);
            double* reached = lanes + slots.Stage * width;
            for (int i = 0; i < size; i += Together)
                Vector512
                    .ConditionalSelect(accepted, Vector512.Load(reached + i), Vector512.Load(state + i))
                    .Store(state + i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes Repeated(double* vector) =>
        width == Together ? Vector512.Load(vector)
        : width == 4 ? Vector512.Create(Vector256.Load(vector))
        : Vector512.Create(Vector128.Load(vector));

    // Writes the first so many numbers of the weighted sum of the stages' rates, or of a start plus a multiple of that.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Combine(double* lanes, double[] weights, Lanes multiple, double* start, int into, int count)
    {
        nint apart = slots.States * width;
        double* first = lanes + slots.Rates(0) * width;
        for (nint i = 0; i < count; i += InPass)
        {
            Lanes a = default,
                b = default,
                c = default,
                d = default;
            double* rate = first + i;
            foreach (double weight in weights)
            {
                Lanes all = Vector512.Create(weight);
                a = Vector512.MultiplyAddEstimate(all, ((Lanes*)rate)[0], a);
                b = Vector512.MultiplyAddEstimate(all, ((Lanes*)rate)[1], b);
                c = Vector512.MultiplyAddEstimate(all, ((Lanes*)rate)[2], c);
                d = Vector512.MultiplyAddEstimate(all, ((Lanes*)rate)[3], d);
                rate += apart;
            }
            if (start is not null)
            {
                a = Vector512.MultiplyAddEstimate(multiple, a, ((Lanes*)(start + i))[0]);
                b = Vector512.MultiplyAddEstimate(multiple, b, ((Lanes*)(start + i))[1]);
                c = Vector512.MultiplyAddEstimate(multiple, c, ((Lanes*)(start + i))[2]);
                d = Vector512.MultiplyAddEstimate(multiple, d, ((Lanes*)(start + i))[3]);
            }
            var sums = (Lanes*)(lanes + into * width + i);
            sums[0] = a;
            sums[1] = b;
            sums[2] = c;
            sums[3] = d;
        }
    }

    // The squares are added state by state, so that the sum is the same at every width.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumErrors(double* lanes, double* shared)
    {
        double* state = lanes + FirstState * width,
            reached = lanes + slots.Stage * width,
            squares = lanes + slots.Latest * width;
        Combine(lanes, RungeKutta.ErrorWeights, Lanes.One, null, slots.Latest, controlled * width);
        for (nint i = 0; i < controlled * width; i += Together)
        {
            Lanes before = Vector512.Abs(Vector512.Load(state + i)),
                after = Vector512.Abs(Vector512.Load(reached + i)),
                larger = Vector512.ConditionalSelect(Vector512.LessThan(before, after), after, before),
                error =
                    Vector512.Load(squares + i)
                    / (Vector512.Create(shared[SharedAbsolute]) + shared[SharedRelative] * larger);
            (error * error).Store(squares + i);
        }
        for (int lane = 0; lane < width; lane += 2)
        {
            Vector128<double> sum = default;
            for (int i = 0; i < controlled; i++)
                sum += Vector128.Load(squares + i * width + lane);
            sum.Store(lanes + slots.Error * width + lane);
        }
    }

    /// <summary>The slots that the loops work in.</summary>
    /// <param name="Time">The first of them, which holds the time of the stage in hand.</param>
    /// <param name="States">The number of slots for each copy of the state, from <see cref="Padded"/>.</param>
    public sealed record Layout(int Time, int States, int Stages)
    {
        public int Length => Time + 1;

        public int Error => Time + 2;

        /// <summary>The state at the stage in hand.</summary>
        public int Stage => Time + 3;

        /// <summary>The right-hand side there.</summary>
        public int Latest => Stage + States;

        public int End => Rates(Stages);

        public static int Padded(int states, int width) => (states * width + InPass - 1) / InPass * InPass / width;

        /// <summary>Where each stage's right-hand side is kept.</summary>
        public int Rates(int stage) => Latest + (1 + stage) * States;
    }
}
