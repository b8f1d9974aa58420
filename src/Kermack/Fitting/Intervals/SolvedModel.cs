using Kermack.Models;
using Kermack.Solvers;

namespace Kermack.Fitting;

/// <summary>One place's model solved at one point, from which any quantity can be read with its derivatives.</summary>
internal sealed class SolvedModel
{
    private readonly PlaceModel place;
    private readonly double[] x;
    private readonly SensitivityRuns? lanes;
    private readonly Runs runs;
    private readonly double[][] values;
    private readonly double[][][] derivatives;
    private readonly Dual[][] initial;

    // This is the first segment in which a change after the data has begun.
    private readonly int firstOfFuture;

    /// <param name="withSensitivities">Whether quantities get gradients.</param>
    /// <param name="path">Values of the targets and compartments to read, in place of solving the equations.</param>
    public SolvedModel(
        PlaceModel place,
        OutputTimes outputTimes,
        double[] x,
        bool withSensitivities,
        double[][]? path = null
    )
    {
        (this.place, OutputTimes, this.x) = (place, outputTimes, x);
        int outputs = place.Targets.Length + place.Model.Compartments.Length;
        Engine engine = place.Reporting.FullEngine;
        if (withSensitivities && place.Coordinates.Length > 0)
        {
            var segmentation = new Segmentation(place, outputTimes, x.Length, engine.System.Kept.Length);
            lanes = new SensitivityRuns(place, outputTimes, x, segmentation);
            firstOfFuture = Array.FindIndex(segmentation.Segments, segment =>
                Array.Exists(segment.Directions, direction => direction.Coordinate >= x.Length)
            );
        }
        runs = (Runs?)lanes ?? new PlaceRuns(place, outputTimes, [x]);
        (values, derivatives) = (path ?? new double[outputs][], new double[lanes?.Count ?? 0][][]);
        if (path is null)
            engine.Solve(runs, Accuracy.Full(place.Options.Step), lanes is not null, Keep);
        Chain = lanes is null ? null : SensitivityRuns.ChainOf([lanes], x.Length + Future.Count);
        initial = new Dual[runs.Count][];
        for (int run = 0; run < runs.Count; run++)
            runs.Start(run, initial[run] = place.Setup.Values(), new Dual[place.Reporting.StateCount]);
    }

    public OutputTimes OutputTimes { get; }

    /// <summary>What the gradients of its quantities refer to; null if they have none.</summary>
    public Chain? Chain { get; }

    /// <inheritdoc cref="Segmentation.Future"/>
    public List<TimeVaryingParameter> Future => lanes?.Segmentation.Future ?? [];

    public IntervalScale ScaleOfR => place.HasSmoothCurve ? IntervalScale.Root : IntervalScale.Log;

    /// <summary>A function of the point that needs no solving.</summary>
    public Quantity Direct(
        Func<double[], int, Dual> function,
        IntervalScale scale,
        (double, double)? range = null,
        bool isKnownToAFactor = false
    )
    {
        Quantity read = Read(0, run => function(x, Coordinate(run)), scale);
        return new Quantity(read.Value, read.Gradient, scale)
        {
            Function = function,
            Range = range ?? read.Range,
            IsKnownToAFactor = isKnownToAFactor,
        };
    }

    /// <summary>The people in all stages of a compartment.</summary>
    public Quantity Compartment(int compartment, int timeIndex) => Read(Until(timeIndex), run =>
        {
            Dual people = 0;
            foreach (int stage in place.Model.Stages[compartment])
                people += Output(run, place.Targets.Length + stage, timeIndex);
            return people;
        });

    /// <summary>A parameter's value from this output time until the next.</summary>
    public Quantity Parameter(int parameter, int timeIndex) =>
        Read(
            lanes?.Segmentation.From(timeIndex) ?? 0,
            run => runs.ValueFrom(run, parameter, timeIndex, initial[run][parameter]),
            place.Setup.Parameters[parameter].Role == ParameterRole.Input ? IntervalScale.Linear
                : place.Setup.Parameters[parameter] is { Role: ParameterRole.Rate, Upper: 1 } ? IntervalScale.Logit
                : IntervalScale.Log
        );

    /// <summary>The expected values of observations of a target, which may lie beyond its data.</summary>
    public Quantity[] Means(int target, IEnumerable<Observation> data)
    {
        int[] spans = OutputTimes.Spans(data);
        var factors = new Dual[runs.Count][];
        for (int run = 0; run < runs.Count; run++)
            factors[run] = place.WeekdayFactors(target, x, Coordinate(run), new Dual[7]).ToArray();
        var means = new Quantity[spans.Length / 2];
        for (int i = 0; i < means.Length; i++)
        {
            (int first, int last) = (spans[2 * i], spans[2 * i + 1]);
            Dual Sum(int run, int from, int to) =>
                OutputTimes.Sum(from, to, values[target], lanes is null ? [] : derivatives[run][target], factors[run]);

            means[i] =
                Until(first) == Until(last)
                    ? Read(Until(last), run => Sum(run, first, last))
                    : Across(first, last, Sum(0, first, last).Value, (run, at) => Sum(run, at, at).Derivative);
        }
        return means;
    }

    /// <summary>The reproduction number on the way to this output time.</summary>
    public Quantity Rt(int timeIndex) =>
        OfState(timeIndex, ScaleOfR, (state, rates, time) =>
            place.Model.NextGeneration.EffectiveNumber(state, rates, time)
        );

    public Quantity Growth(int timeIndex) =>
        OfState(timeIndex, IntervalScale.Linear, (state, rates, time) =>
            place.Model.NextGeneration.Growth(state, rates, time)
        );

    /// <summary>The top of the first target's curve, from a parabola through its three highest output times.</summary>
    /// <returns>NaN if it is highest at either end, or far from any observation.</returns>
    public (Quantity Size, Quantity Time) Peak(int lastIndex)
    {
        bool isFlow = place.Targets[0].Observable.IsFlow;
        double[] times = OutputTimes.Times;
        // A day's count belongs to the middle of the day, but is named by its end.
        double When(int timeIndex) => isFlow ? (times[timeIndex - 1] + times[timeIndex] + 1) / 2 : times[timeIndex];

        int first = Math.Min(isFlow ? 1 : 0, lastIndex),
            top = first;
        for (int timeIndex = first; timeIndex <= lastIndex; timeIndex++)
            top = Height(0, timeIndex).Value > Height(0, top).Value * (1 + 1e-9) ? timeIndex : top;
        // In a gap of the data the curve is free to do anything.
        double reach = 2 * place.Targets[0].Series.CadenceDays / place.Clock.DaysPerUnit;
        bool isSeen = Array.Exists(place.Targets[0].Data, observation =>
            observation.Start - reach <= times[top] && times[top] <= observation.End + reach
        );
        bool standsOut = Height(0, top).Value > 1.02 * Math.Max(Height(0, first).Value, Height(0, lastIndex).Value);
        if (!standsOut || !isSeen)
            return (new Quantity(double.NaN, null), new Quantity(double.NaN, null));

        // The heights may lie in two segments, so the parabola is differentiated through one of them at a time.
        (Dual Size, Dual Time) Vertex(int run, int moved)
        {
            Dual At(int timeIndex) =>
                HeightIndex(timeIndex) == moved ? Height(run, timeIndex) : Height(run, timeIndex).Value;

            Dual rise = (At(top) - At(top - 1)) / (When(top) - When(top - 1));
            Dual fall = (At(top + 1) - At(top)) / (When(top + 1) - When(top));
            Dual curvature = (fall - rise) / (When(top + 1) - When(top - 1)),
                derivative = rise + curvature * (When(top) - When(top - 1));
            return (At(top) - derivative * derivative / (4 * curvature), When(top) - derivative / (2 * curvature));
        }

        int from = HeightIndex(top - 1);
        (Dual size, Dual time) = Vertex(0, top);
        return (
            Across(from, top + 1, size.Value, (run, at) => Vertex(run, at).Size.Derivative),
            Across(from, top + 1, time.Value, (run, at) => Vertex(run, at).Time.Derivative, IntervalScale.Linear)
        );
    }

    private int Coordinate(int run) => lanes?.Coordinate(run) ?? -1;

    private int Until(int timeIndex) => lanes?.Segmentation.Until(timeIndex) ?? 0;

    private int Directions(int segment) => lanes?.Segmentation.Segments[segment].Directions.Length ?? 0;

    private void Keep(int run, Trajectory solved)
    {
        for (int output = 0; output < values.Length; output++)
        {
            if (run == 0)
                values[output] = solved.Values(output).ToArray();
            if (lanes is not null)
                (derivatives[run] ??= new double[values.Length][])[output] = solved.Sensitivities(output).ToArray();
        }
    }

    // The height is the first target as a level, or as new counts per unit of time.
    private Dual Height(int run, int timeIndex)
    {
        int at = HeightIndex(timeIndex);
        return Length(at) > 2 * TimedMove.Instant ? Output(run, 0, at) / Length(at) : 0;
    }

    // An instant has no such rate, so it takes that of the time before.
    private int HeightIndex(int timeIndex) =>
        timeIndex > 1 && Length(timeIndex) <= 2 * TimedMove.Instant ? HeightIndex(timeIndex - 1) : timeIndex;

    private double Length(int timeIndex) =>
        place.Targets[0].Observable.IsFlow ? OutputTimes.Times[timeIndex] - OutputTimes.Times[timeIndex - 1] : 1;

    private Dual Output(int run, int output, int timeIndex) =>
        new(values[output][timeIndex], lanes is null ? 0 : derivatives[run][output][timeIndex]);

    private Quantity Read(int segment, Func<int, Dual> ofRun, IntervalScale scale = IntervalScale.Log)
    {
        var gradient = new double[Directions(segment)];
        for (int run = 0; run < gradient.Length; run++)
            gradient[run] = ofRun(run).Derivative;
        return new Quantity(ofRun(0).Value, Local(segment, gradient), scale);
    }

    private Gradient? Local(int segment, double[] gradient)
    {
        if (lanes is null)
            return null;
        bool isOfFuture = firstOfFuture >= 0 && segment > firstOfFuture;
        for (int run = 0; run < gradient.Length && segment == firstOfFuture; run++)
            isOfFuture |= gradient[run] != 0 && lanes.Segmentation.Segments[segment][run].Coordinate >= x.Length;
        return new Gradient(1 + segment, gradient, isOfFuture);
    }

    // This is for a quantity of several output times. It is given each lane's derivative through each of them.
    private Quantity Across(
        int first,
        int last,
        double value,
        Func<int, int, double> through,
        IntervalScale scale = IntervalScale.Log
    )
    {
        if (Chain is null)
            return new Quantity(value, null, scale);
        double[][] locals = Chain.Zeros();
        for (int timeIndex = first; timeIndex <= last; timeIndex++)
        {
            double[] local = locals[1 + Until(timeIndex)];
            for (int run = 0; run < local.Length; run++)
                local[run] += through(run, timeIndex);
        }
        double[] whole = Chain.Pull(locals);
        return new Quantity(value, new Gradient(null, whole, whole.AsSpan(x.Length).ContainsAnyExcept(0)), scale);
    }

    // An eigenvalue is dear, so it is differentiated by its few inputs and chained, unless directions are fewer still.
    private Quantity OfState(int timeIndex, IntervalScale scale, Func<Dual[], Dual[], double, Dual> function)
    {
        int count = place.Model.Compartments.Length,
            before = Math.Max(0, timeIndex - 1),
            segment = Until(timeIndex);
        int[] rates = [.. place.Model.NextGeneration.UsedParameters];
        Dual Input(int run, int i) =>
            i < count ? Output(run, place.Targets.Length + i, timeIndex)
            : Array.IndexOf(OutputTimes.Scheduled, rates[i - count]) < 0
            || place.Setup.Parameters[rates[i - count]].Role == ParameterRole.Switch
                ? initial[run][rates[i - count]]
            : runs.ValueFrom(run, rates[i - count], before, initial[run][rates[i - count]]);

        Dual[] state = new Dual[count],
            parameters = place.Setup.Values();
        Dual At(Func<int, Dual> input)
        {
            for (int i = 0; i < count + rates.Length; i++)
                (i < count ? ref state[i] : ref parameters[rates[i - count]]) = input(i);
            return function(state, parameters, OutputTimes.Times[timeIndex]);
        }

        if (Directions(segment) <= count + rates.Length - place.Model.Infection.Infected.Length + 1)
            return Read(segment, run => At(i => Input(run, i)), scale);
        var gradient = new double[Directions(segment)];
        (double value, double? ofInfected) = (0, null);
        for (int moved = 0; moved < count + rates.Length; moved++)
        {
            // Where the infected have no effect, one of their derivatives serves for all.
            bool isInfected =
                place.Model.NextGeneration.IgnoresInfected && Array.IndexOf(place.Model.Infection.Infected, moved) >= 0;
            double partial = ofInfected ?? 0;
            if (!isInfected || ofInfected is null)
                (value, partial) = At(i => new Dual(Input(0, i).Value, i == moved ? 1 : 0));
            ofInfected = isInfected ? partial : ofInfected;
            for (int run = 0; run < gradient.Length && partial != 0; run++)
                gradient[run] += partial * Input(run, moved).Derivative;
        }
        return new Quantity(value, Local(segment, gradient), scale);
    }
}
