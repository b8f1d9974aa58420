using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static Kermack.Solvers.LaneMath;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Kermack.Solvers;

/// <summary>
/// The memory in which a fixed number of particles move together. Their random numbers depend only on a key and on
/// the time, so results are the same on any cores and at any vector width. One thread may use a block at a time.
/// </summary>
internal sealed unsafe class ParticleBlock
{
    public const int Vectors = 8,
        Size = Vectors * ParticleSystem.Width;

    // In continuous time, noise is drawn and outputs are tallied once in each unit of time. A rate that depends on t
    // is held at its middle value for a shorter slice.
    private const double LongestSlice = 1,
        SliceOfChangingRates = 1.0 / 8;

    // Slices that start closer together than one over this would share their random numbers.
    private const double KeysInUnitOfTime = 1 << 30;
    private const double Instant = 1e-12;

    private readonly AlignedLanes storage;
    private readonly Lanes* memory;
    private readonly LaneRandom* random;
    private readonly int slots;

    public ParticleBlock(ParticleSystem system)
    {
        (System, slots) = (system, system.Shape.Slots);
        storage = new AlignedLanes(Vectors * slots + LaneRandom.Size);
        memory = storage.First;
        random = (LaneRandom*)Row(Vectors);
    }

    public ParticleSystem System { get; }

    public BinomialSampler Sampler { get; } = new();

    public ref LaneRandom Random => ref *random;

    /// <summary>
    /// The effort spent so far, in units of about one event in eight lanes. It stands in for a clock.
    /// </summary>
    public long Work { get; set; }

    public ref double this[int slot, int particle]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref ((double*)(Row(particle >> 3) + slot))[particle & 7];
    }

    /// <summary>The slots of one vector of particles.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes* Row(int vector) => memory + vector * slots;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(int slot, double value)
    {
        for (int v = 0; v < Vectors; v++)
            Row(v)[slot] = All(value);
    }

    public void Run(Kernel kernel) => kernel((double*)memory, (double*)Row(Vectors), null);

    /// <summary>Makes the outputs those of the origin, where no event has happened yet.</summary>
    public void ObserveOrigin()
    {
        SetSlice(0, 0, Instant);
        Run(System.Tally);
        EmptyFlows();
    }

    /// <summary>Moves the particles on, in equal steps or slices. The outputs then cover just this interval.</summary>
    /// <returns>A flow whose rate was negative or not finite, or -1 if all were sound.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Advance(double from, double to, ulong key)
    {
        double longest = System.Step ?? (System.RatesDependOnTime ? SliceOfChangingRates : LongestSlice);
        int count = Math.Max(1, (int)Math.Ceiling((to - from) / longest - 1e-9));
        double length = (to - from) / count;
        EmptyFlows();
        Fill(ParticleSystem.Fault, 0);
        for (int slice = 0; slice < count; slice++)
        {
            double start = from + slice * length;
            Random = new LaneRandom(LaneRandom.Key(key, (long)Math.Round(start * KeysInUnitOfTime)));
            SetSlice(System.Step is null ? start + length / 2 : start, start + length, length);
            DrawNoise(length);
            if (slice == 0 || System.RatesDependOnTime || System.Noises.Length > 0)
                Run(System.Prepare);
            if (System.Step is null)
                ContinuousTime.Advance(this, length);
            else
                BinomialStep.Advance(this, length);
            Run(System.Tally);
        }
        Lanes fault = Lanes.Zero;
        for (int v = 0; v < Vectors; v++)
            fault = Max(fault, Row(v)[ParticleSystem.Fault]);
        return (int)Greatest(fault) - 1;
    }

    /// <summary>Moves the numbers of people in a slot along a flow, and counts them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Move(int flow, int slot)
    {
        (int counter, int from, int to) = (System.FirstCount + flow, System.From[flow], System.To[flow]);
        for (int v = 0; v < Vectors; v++)
        {
            Lanes* row = Row(v);
            Lanes people = row[slot];
            row[counter] += people;
            if (from >= 0)
                row[ParticleSystem.FirstState + from] -= people;
            if (to >= 0)
                row[ParticleSystem.FirstState + to] += people;
        }
    }

    /// <summary>Marks the particles of a vector in which nobody is infected.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Lanes IsOver(int vector)
    {
        Lanes infected = Lanes.Zero;
        foreach (int i in System.Model.Infection.Infected)
            infected += Row(vector)[ParticleSystem.FirstState + i];
        return Vector512.Equals(infected, Lanes.Zero);
    }

    /// <summary>Writes a particle's outputs, and then its states, into the rows of a path.</summary>
    public void Record(int particle, double[][] path, int timeIndex)
    {
        int outputs = System.Outputs.Length;
        for (int row = 0; row < path.Length; row++)
            path[row][timeIndex] = this[
                row < outputs ? System.FirstOutput + row : ParticleSystem.FirstState + row - outputs,
                particle
            ];
    }

    private void EmptyFlows()
    {
        for (int i = 0; i < System.Outputs.Length; i++)
        {
            if (System.Outputs[i].Observable.IsFlow)
                Fill(System.FirstOutput + i, 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetSlice(double time, double end, double length)
    {
        for (int v = 0; v < Vectors; v++)
        {
            Lanes* row = Row(v);
            row[ParticleSystem.Time] = All(time);
            row[ParticleSystem.EndTime] = All(end);
            row[ParticleSystem.Length] = All(length);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawNoise(double length)
    {
        for (int i = 0; i < System.Noises.Length; i++)
        {
            for (int v = 0; v < Vectors; v++)
            {
                Lanes sigma = Row(v)[System.FirstParameter + System.Noises[i].Intensity];
                Row(v)[System.FirstNoise + i] = GammaSampler.Factor(sigma * sigma / length, ref Random);
            }
            Work += Vectors * ContinuousTime.EventsWorthADraw;
        }
    }
}
