using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Kermack.Models;
using Kermack.Solvers;
using static Kermack.Solvers.LaneMath;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Kermack.Fitting;

/// <summary>
/// The bootstrap particle filter of one place at one point: move the particles to the next observation, weigh them by
/// how well they explain it, and resample. The same stream always gives the same run.
/// </summary>
internal sealed unsafe class ParticleFilter
{
    // A thread takes this many blocks at a time. A filter with no more than that stays on one thread.
    private const int BlocksInTask = 64;

    // An outbreak that is over explains a run of zeros best, and would crowd out the particles that can give the cases
    // to come. It is weighed at once as a count is that nothing explains, which leaves the likelihood as it is.
    private static readonly double LogWeightOfEndingEarly = Math.Log(Poisson.LeastMean);

    private readonly FilterPlan plan;
    private readonly ParticleSystem system;
    private readonly double[] noise;
    private readonly ulong stream;
    private readonly int count,
        targets;
    private readonly PlaceRuns run;
    private readonly Dual[] parameters,
        start;
    private readonly Dual[][] weekdays;
    private readonly ParticleWeights weights;
    private readonly int[] ancestors;

    // Each block adds up its particles' expected values, and their squares, for each target.
    private readonly double[] moments;

    // These hold each state, and then each target's unfinished sum, for every particle.
    private double[] before,
        after;
    private int unsoundFlow = -1;
    private long work;
    private bool isExplained;

    /// <param name="particles">It is rounded up to whole blocks.</param>
    public ParticleFilter(FilterPlan plan, double[] x, double[] noise, int particles, ulong stream)
    {
        (this.plan, system, this.noise, this.stream) = (plan, plan.System, noise, stream);
        (count, targets) = (RoundUp(particles), plan.Place.Targets.Length);
        run = new PlaceRuns(plan.Place, plan.Times, [x]);
        (parameters, start) = (new Dual[system.ParameterCount], new Dual[system.StateCount]);
        weekdays = new Dual[targets][];
        for (int t = 0; t < targets; t++)
            weekdays[t] = plan.Place.WeekdayFactors(t, x, -1, new Dual[7]).ToArray();
        (weights, ancestors) = (new ParticleWeights(count / ParticleBlock.Size), new int[count]);
        before = new double[count * (system.StateCount + targets)];
        after = new double[before.Length];
        moments = new double[2 * targets * (count / ParticleBlock.Size)];
    }

    public static int RoundUp(int particles) =>
        (particles + ParticleBlock.Size - 1) / ParticleBlock.Size * ParticleBlock.Size;

    /// <summary>Draws paths up to the last observation, each the ancestry of one of the final particles.</summary>
    /// <remarks>The filter runs twice, since keeping every particle's past would take too much memory.</remarks>
    public FilterResult DrawPaths(double[][][] paths)
    {
        var lineage = new Lineage(plan.Stages.Length, paths);
        FilterResult result = Run(lineage);
        if (!double.IsFinite(result.LogLikelihood))
            return result;
        var last = new int[paths.Length];
        weights.Resample(new RandomStream(0, (long)~stream).NextDouble(), last);
        lineage.TraceBack(last);
        return Run(lineage);
    }

    public FilterResult Run(Lineage? lineage = null)
    {
        if (!run.Start(0, parameters, start))
            return FilterResult.Impossible;
        var random = new RandomStream(0, (long)stream);
        var effective = new double[plan.Stages.Length];
        var predictions = new Prediction[plan.Problem.Observed.Length];
        int tasks = (count / ParticleBlock.Size + BlocksInTask - 1) / BlocksInTask,
            stage = 0;
        Action<int> advance = task => Advance(task, stage, lineage);
        double logLikelihood = 0;
        for (; stage < plan.Stages.Length; stage++)
        {
            plan.Problem.Cancellation.ThrowIfCancellationRequested();
            if (stage > 0)
                weights.Resample(random.NextDouble(), ancestors);
            lineage?.Note(stage, ancestors);
            (before, after, isExplained) = (after, before, false);
            Cores.For(tasks, advance);
            if (unsoundFlow >= 0)
                return FilterResult.Impossible with { UnsoundFlow = unsoundFlow, Work = work };
            logLikelihood += weights.Combine();
            foreach (FilterDatum datum in plan.Stages[stage].Data)
            {
                predictions[datum.Index] = Predicted(datum.Target);
                logLikelihood -=
                    datum.Observation.Weight * datum.Scatter.Constant(datum.Observation.Value, noise[datum.Series]);
            }
            effective[stage] = isExplained ? weights.EffectiveSize : 0;
        }
        return new FilterResult(logLikelihood)
        {
            EffectiveSizes = effective,
            Predictions = predictions,
            ChanceOver = weights.MarkedShare,
            Work = work,
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Advance(int task, int stageIndex, Lineage? lineage)
    {
        FilterStage stage = plan.Stages[stageIndex];
        ParticleBlock block = system.Rent();
        block.Work = 0;
        for (int i = 0; i < parameters.Length; i++)
            block.Fill(system.FirstParameter + i, parameters[i].Value);
        int end = Math.Min(count / ParticleBlock.Size, (task + 1) * BlocksInTask);
        for (int b = task * BlocksInTask; b < end; b++)
        {
            ulong key = LaneRandom.Key(stream, b);
            if (stageIndex == 0)
                Start(block, key);
            else
                Inherit(block, b);
            for (int timeIndex = stage.FirstTime; timeIndex <= stage.LastTime; timeIndex++)
            {
                int from = Math.Max(0, timeIndex - 1);
                foreach (int i in run.Scheduled)
                    block.Fill(system.FirstParameter + i, run.ValueFrom(0, i, from, parameters[i]).Value);
                if (timeIndex == 0)
                    block.ObserveOrigin();
                else if (block.Advance(run.Times[from], run.Times[timeIndex], key) is >= 0 and int flow)
                    unsoundFlow = flow;
                AddToSums(block, b, timeIndex);
                lineage?.Record(stageIndex, b, block, timeIndex);
            }
            Weigh(block, b, stage);
        }
        Interlocked.Add(ref work, block.Work);
        system.Return(block);
    }

    // A fraction of a person is rounded up or down by chance, so that the likelihood is continuous in initial values.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Start(ParticleBlock block, ulong key)
    {
        var random = new LaneRandom(~key);
        Model model = system.Model;
        for (int v = 0; v < ParticleBlock.Vectors; v++)
        {
            Lanes* state = block.Row(v) + ParticleSystem.FirstState;
            for (int i = 0; i < start.Length; i++)
                state[i] = All(start[i].Value);
            for (int i = model.Declared.Length - 1; i >= 0; i--)
            {
                if (model.Compartments[i].IsRemainder)
                    continue;
                // A compartment's stages carry one remainder along, so that their total is rounded only once.
                Lanes remainder = random.Uniform();
                foreach (int stage in model.Stages[i])
                {
                    Lanes whole = Max(Vector512.Floor(state[stage] + remainder), Lanes.Zero);
                    remainder += state[stage] - whole;
                    if (model.RemainderOf(i) is { } first)
                        state[first] += state[stage] - whole;
                    state[stage] = whole;
                }
            }
            foreach (int rest in model.Infection.Census.Remainder)
                state[rest] = Max(Vector512.Floor(state[rest] + All(0.5)), Lanes.Zero);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Inherit(ParticleBlock block, int b)
    {
        ReadOnlySpan<int> own = ancestors.AsSpan(b * ParticleBlock.Size, ParticleBlock.Size);
        for (int i = 0; i < system.StateCount + targets; i++)
        {
            ReadOnlySpan<double> source = before.AsSpan(i * count, count);
            if (i < system.StateCount)
            {
                for (int v = 0; v < ParticleBlock.Vectors; v++)
                    block.Row(v)[ParticleSystem.FirstState + i] = Gather(source, own, v);
                continue;
            }
            Span<Lanes> sums = Stored(i, b);
            for (int v = 0; v < sums.Length; v++)
                sums[v] = Gather(source, own, v);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Gather(ReadOnlySpan<double> source, ReadOnlySpan<int> indices, int vector)
    {
        ReadOnlySpan<int> at = indices.Slice(vector * ParticleSystem.Width, ParticleSystem.Width);
        return Vector512.Create(
            source[at[0]],
            source[at[1]],
            source[at[2]],
            source[at[3]],
            source[at[4]],
            source[at[5]],
            source[at[6]],
            source[at[7]]
        );
    }

    private Span<Lanes> Stored(int row, int b) =>
        MemoryMarshal.Cast<double, Lanes>(after.AsSpan(row * count + b * ParticleBlock.Size, ParticleBlock.Size));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddToSums(ParticleBlock block, int b, int timeIndex)
    {
        for (int t = 0; t < targets; t++)
        {
            Span<Lanes> sums = Stored(system.StateCount + t, b);
            Lanes kept = plan.Opens(t, timeIndex) ? Lanes.Zero : Lanes.AllBitsSet;
            double factor = weekdays[t].Length == 0 ? 1 : weekdays[t][plan.Times.WeekdayAt(timeIndex)].Value;
            for (int v = 0; v < sums.Length; v++)
                sums[v] = (sums[v] & kept) + factor * block.Row(v)[system.FirstOutput + t];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    private void Weigh(ParticleBlock block, int b, FilterStage stage)
    {
        Span<Lanes> logWeights = weights.Of(b),
            over = stackalloc Lanes[ParticleBlock.Vectors];
        Lanes explains = Lanes.Zero;
        for (int v = 0; v < ParticleBlock.Vectors; v++)
        {
            over[v] = block.IsOver(v);
            Lanes fails = stage.MustGoOn ? over[v] : Lanes.Zero,
                logWeight = fails & All(LogWeightOfEndingEarly);
            foreach (FilterDatum datum in stage.Data)
            {
                Lanes mean = Stored(system.StateCount + datum.Target, b)[v];
                logWeight -=
                    datum.Observation.Weight * datum.Scatter.Misfit(datum.Observation.Value, mean, noise[datum.Series]);
                if (datum.Observation.Value > 0)
                    fails |= Vector512.LessThan(mean, All(Poisson.LeastMean));
            }
            logWeights[v] = logWeight;
            explains |= ~fails;
        }
        if (!isExplained && Any(explains))
            isExplained = true;
        weights.Scale(b, over);
        foreach (FilterDatum datum in stage.Data)
            AddMoments(b, datum.Target);
        for (int i = 0; i < system.StateCount; i++)
        {
            Span<Lanes> stored = Stored(i, b);
            for (int v = 0; v < stored.Length; v++)
                stored[v] = block.Row(v)[ParticleSystem.FirstState + i];
        }
        // Weighing and resampling cost about as much as a few events.
        block.Work += 8 * ParticleBlock.Vectors;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddMoments(int b, int target)
    {
        Lanes sum = Lanes.Zero,
            squares = Lanes.Zero;
        foreach (Lanes mean in Stored(system.StateCount + target, b))
        {
            sum += mean;
            squares += mean * mean;
        }
        moments[2 * (b * targets + target)] = Total(sum);
        moments[2 * (b * targets + target) + 1] = Total(squares);
    }

    private Prediction Predicted(int target)
    {
        (double sum, double squares) = (0, 0);
        for (int at = 2 * target; at < moments.Length; at += 2 * targets)
            (sum, squares) = (sum + moments[at], squares + moments[at + 1]);
        double mean = sum / count;
        return new Prediction(mean, Math.Max(0, squares / count - mean * mean));
    }
}
