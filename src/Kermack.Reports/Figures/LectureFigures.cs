using Kermack.Data;
using Kermack.Models;
using Kermack.Studies;

namespace Kermack.Reports;

/// <summary>
/// The simulator's figures. Time is in days since the start, so that any two runs can be laid together.
/// </summary>
internal static class LectureFigures
{
    private static readonly string[] InfectedColours = [Palette.Vermilion, Palette.Orange, Palette.Purple],
        OtherColours = [Palette.Green, Palette.Purple, Palette.Sky, Palette.Ink];

    public static Figure Curves(Lecture lecture)
    {
        SimulationResult run = lecture.Run;
        bool isFlow = lecture.Shown == LectureCurves.NewCases;
        DataPoint[] Compared(SimulationResult of, IReadOnlyList<SimulatedCurve> seen) =>
            Over(of, isFlow ? NewCases(seen) : Ill(seen));

        DataPoint[] own = Compared(run, run.Observations);
        bool isEveryone = lecture.Shown == LectureCurves.Everyone || own.Length == 0;
        isFlow &= !isEveryone;
        string unit =
            isEveryone ? "People"
            : isFlow ? "New cases a day"
            : "People ill";
        Trace[] traces =
        [
            .. (lecture.Chance?.Samples ?? []).Select(sample => new Trace(
                "By chance",
                TraceShape.Line,
                Palette.Vermilion,
                Compared(run, sample)
            )
            {
                IsFaint = true,
            }),
            .. lecture.Kept.Select((kept, place) => Kept(place, Compared(kept.Run, kept.Run.Observations))),
            .. isEveryone ? Compartments(run) : [new Trace("This run", TraceShape.Line, Palette.Vermilion, own)],
        ];
        string others = Spelling.List([
            .. lecture.Kept.Count > 0 ? ["kept runs"] : Array.Empty<string>(),
            .. lecture.Chance is { } chance ? [$"{chance.Samples.Count} chance outbreaks"] : Array.Empty<string>(),
        ]);
        return new("The outbreak", TimeAxis.Numbered, WithRoom(unit, traces, isEveryone ? run.Population : null))
        {
            Shaded = lecture.Lockdown,
            Caption = isEveryone && others != "" ? $"For {others}, only the ill are drawn." : "",
        };
    }

    /// <returns>Null if the model has nobody who is susceptible or ill.</returns>
    public static Figure? PhasePlane(Lecture lecture)
    {
        static DataPoint[] Path(SimulationResult run) =>
            [.. Susceptible(run).Zip(Ill(run.Observations), (susceptible, ill) => new DataPoint(susceptible, ill))];

        SimulationResult run = lecture.Run;
        if (Path(run) is not [var start, ..] path || run.Population is not { } people)
            return null;
        Trace[] traces =
        [
            .. lecture.Kept.Select((kept, place) => Kept(place, Path(kept.Run)) with { IsLabelled = false }),
            new("This run", TraceShape.Line, Palette.Vermilion, path),
            new("Start", TraceShape.Dots, Palette.Ink, [start]),
        ];

        // The threshold is one value of S only where everyone who can be infected is alike.
        bool hasOneThreshold = run.Model.Infection.Susceptible.Count(run.Model.Infection.IsHost) == 1;
        return new("Phase plane", TimeAxis.Numbered, WithRoom("People ill", traces, null))
        {
            Across = "Susceptible",
            AcrossIncludes = [0, people],
            Markers =
                hasOneThreshold && run.HerdImmunityThreshold is > 0 and var share
                    ? [new(people * (1 - share), "herd immunity")]
                    : [],
        };
    }

    public static Figure? Rt(Lecture lecture) =>
        SimulatedRt.Of(lecture.Run) is { } rt
            ? new(
                "Reproduction number, Rt",
                TimeAxis.Numbered,
                new Panel(
                    "Infections caused by each case",
                    [new("Rt", TraceShape.Line, Palette.Blue, Over(lecture.Run, rt))]
                )
                {
                    Reference = 1,
                }
            )
            {
                Shaded = lecture.Lockdown is { } days ? days with { Label = "" } : null,
            }
            : null;

    // The top of the plot is left free for the names of lines and of shaded days.
    private static Panel WithRoom(string unit, Trace[] traces, double? atLeast)
    {
        const double room = 1.12;
        double highest = traces
            .SelectMany(trace => trace.Data)
            .Select(point => point.Y)
            .Where(double.IsFinite)
            .Append(0)
            .Max();
        return new(unit, traces) { Includes = Math.Max(atLeast ?? 0, atLeast is null ? room * highest : highest) };
    }

    private static Trace Kept(int place, DataPoint[] data) =>
        new(Lecture.Letter(place), TraceShape.Line, Palette.Grey, data)
        {
            Dashes = Palette.Dashes(1 + place % 3),
            IsLabelled = true,
        };

    // Groups are added up, and colours go by what a compartment holds, so that they stay the same from model to model.
    private static IEnumerable<Trace> Compartments(SimulationResult run)
    {
        Model model = run.Model;
        var kinds = Enumerable
            .Range(0, model.Declared.Length)
            .Where(i => !model.Declared[i].IsTimer && model.Infection.IsHost(i))
            .GroupBy(i => model.Declared[i].Name.Split('[')[0]);
        Dictionary<string, int> used = [];
        (int infectious, int latent, int other) = (0, 1, 0);
        foreach (IGrouping<string, int> kind in kinds)
        {
            int first = kind.First();
            string colour =
                model.Infection.Susceptibility.Naive.Contains(first) ? Palette.Blue
                : model.Infection.Infectious.Contains(first) ? InfectedColours[infectious++ % InfectedColours.Length]
                : model.Infection.Infected.Contains(first) ? InfectedColours[latent++ % InfectedColours.Length]
                : model.Infection.Susceptibility.NeverInfected.Contains(first) ? Palette.Purple
                : OtherColours[other++ % OtherColours.Length];
            int repeat = used[colour] = used.GetValueOrDefault(colour, -1) + 1;
            yield return new(kind.Key, TraceShape.Line, colour, Over(run, Sum(kind.Select(i => run.Compartments[i]))))
            {
                Dashes = Palette.Dashes(repeat),
                IsLabelled = true,
            };
        }
    }

    private static double[] Susceptible(SimulationResult run) =>
        Sum(
            run.Model.Infection.Susceptibility.Naive.Where(i =>
                    i < run.Compartments.Count && run.Model.Infection.IsHost(i)
                )
                .Select(i => run.Compartments[i])
        );

    private static double[] Ill(IEnumerable<SimulatedCurve> seen) =>
        Sum(seen.Where(curve => curve is { Name: "prevalence", IsFlow: false }));

    // No interval ends at the origin, so a flow has no value there.
    private static double[] NewCases(IEnumerable<SimulatedCurve> seen) =>
        Sum(seen.Where(curve => curve is { Name: "cases", IsFlow: true })) is [_, .. var later]
            ? [double.NaN, .. later]
            : [];

    private static double[] Sum(IEnumerable<SimulatedCurve> curves) =>
        curves
            .Select(curve => curve.Values.ToArray())
            .DefaultIfEmpty([])
            .Aggregate((sum, next) => [.. sum.Zip(next, (a, b) => a + b)]);

    private static DataPoint[] Over(SimulationResult run, double[] values) =>
        [.. run.Days.Zip(values, (day, value) => new DataPoint(day - run.Days[0], value))];
}
