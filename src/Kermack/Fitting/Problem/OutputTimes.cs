using Kermack.Data;
using Kermack.Models;
using Kermack.Solvers;

namespace Kermack.Fitting;

/// <summary>The times at which a place's model gives its outputs, and what holds at each.</summary>
internal sealed class OutputTimes
{
    private readonly int[] weekdays;

    /// <param name="further">Output times besides those that the data and the switches need.</param>
    /// <param name="withHeldOut">Whether to go on past the fitted data.</param>
    public OutputTimes(
        PlaceData data,
        ChangeSchedule changes,
        TimeVaryingParameter[] varying,
        bool hasWeekdays,
        bool withHeldOut,
        IEnumerable<double> further
    )
    {
        Changes = changes;
        List<double> times = [0, .. further];
        foreach (Target target in data.Targets)
        {
            for (int i = 0; i < (withHeldOut ? target.Data.Length : target.FittedCount); i++)
                times.AddRange(target.Data[i].Start, target.Data[i].End);
        }
        double end = times.Max();
        times.AddRange(Changes.Times(end));
        foreach (TimeVaryingParameter one in varying)
            times.AddRange(one.Switches(end));
        for (int day = 1; day < end && (hasWeekdays || data.MayPulse); day++)
            times.Add(day);
        times.Sort();

        List<double> distinct = [];
        foreach (double time in times)
        {
            if (time >= 0 && time <= end && (distinct.Count == 0 || time > distinct[^1] + 1e-9))
                distinct.Add(time);
        }
        Times = [.. distinct];
        weekdays = hasWeekdays ? Array.ConvertAll(Times, time => WeekdayPattern.DayOfWeek(data.Clock.Day(time))) : [];
        ChangeWeights = Array.ConvertAll(varying, one => Array.ConvertAll(Times, one.At));
        Scheduled = [.. Changes.Parameters.Union(varying.SelectMany(one => one.Parameters))];
    }

    public double[] Times { get; }

    public ChangeSchedule Changes { get; }

    /// <summary>The parameters that switch.</summary>
    public int[] Scheduled { get; }

    /// <summary>The weights of the changes of each time-varying parameter, from each output time on.</summary>
    public ChangeWeights[][] ChangeWeights { get; }

    public int WeekdayAt(int timeIndex) => weekdays[timeIndex];

    /// <summary>The index of the output time nearest to a time.</summary>
    public int IndexOf(double time)
    {
        int found = Array.BinarySearch(Times, time),
            after = found >= 0 ? found : Math.Min(~found, Times.Length - 1);
        return after > 0 && time - Times[after - 1] < Times[after] - time ? after - 1 : after;
    }

    /// <summary>
    /// The first and last output time that each observation sums: those after the start of a count,
    /// or the one output time of a level.
    /// </summary>
    public int[] Spans(IEnumerable<Observation> data) =>
        [
            .. data.SelectMany(observation =>
                new[] { Math.Min(IndexOf(observation.Start) + 1, IndexOf(observation.End)), IndexOf(observation.End) }
            ),
        ];

    /// <summary>The expected value of one observation.</summary>
    /// <param name="derivatives">Empty if none were solved for.</param>
    /// <param name="factors">The factor for each day of the week; empty if there are none.</param>
    public Dual Sum(
        int first,
        int last,
        ReadOnlySpan<double> values,
        ReadOnlySpan<double> derivatives,
        ReadOnlySpan<Dual> factors
    )
    {
        Dual sum = 0;
        for (int timeIndex = first; timeIndex <= last; timeIndex++)
        {
            var output = new Dual(values[timeIndex], derivatives.IsEmpty ? 0 : derivatives[timeIndex]);
            sum += factors.IsEmpty ? output : output * factors[weekdays[timeIndex]];
        }
        return sum;
    }
}
