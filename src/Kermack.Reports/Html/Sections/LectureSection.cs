using Kermack.Studies;

namespace Kermack.Reports;

/// <summary>What the simulator shows: the headline figures, the curves, the kept runs, and the model.</summary>
internal static class LectureSection
{
    public static Markup Render(Lecture lecture)
    {
        SimulationResult run = lecture.Run;
        Figure?[] small = [LectureFigures.Rt(lecture), LectureFigures.PhasePlane(lecture)];
        return Markup.Join(
            Blocks.Facts(Facts(lecture)),
            FigureHtml.Render(LectureFigures.Curves(lecture)),
            lecture.Kept.Count == 0 ? Markup.Empty : Beside(lecture),
            Blocks.Warnings(run.Warnings),
            Markup.Of($"<div class=\"beside\">{small.OfType<Figure>().Select(FigureHtml.Render)}</div>"),
            Markup.Of($"<h3>The model</h3><div class=\"model\">{ModelSection.Render(run.Model)}</div>"),
            Blocks.Aside(
                string.Join(
                    ", ",
                    run.Parameters.Where(own => own.Value != 0).Select(own => $"{own.Key} = {Numbers.Show(own.Value)}")
                ) + ". Rates are per day."
            )
        );
    }

    private static IEnumerable<Fact> Facts(Lecture lecture)
    {
        SimulationResult run = lecture.Run;
        if (run.PeakSize is { } peak)
            yield return new(
                run.HasSettled ? "Endemic level" : "Peak",
                $"{Words.Whole(peak.Value)} ill",
                PeakTime(run)
            );
        if (run.FinalSize is { } size)
        {
            // Where immunity wanes, a person can count many times, so a share of the population would mislead.
            bool isOnce = run.Model.History.Waning.Count == 0 && size.Value <= run.Population;
            string infections = $"{Words.Whole(size.Value)} infections";
            yield return new(
                IsOver(run) ? "Final size" : "Infected so far",
                isOnce ? Words.Percent(size.Value / run.Population!.Value) : Words.Whole(size.Value),
                isOnce ? infections : "counting repeat infections"
            );
        }
        if (run is { R0: { } r0, HerdImmunityThreshold: { } threshold })
            yield return new(
                "Herd immunity threshold",
                threshold > 0 ? Words.Percent(threshold) : "None",
                $"with R0 = {Numbers.Show(r0)}"
            );
        if (lecture.Chance?.Stochastic is { } runs)
            yield return new("Died out early", Words.Percent(runs.DiedOut.Value), $"of {runs.Runs} chance outbreaks");
        else if (run.GrowthRate is { } rate && Math.Abs(rate) > 1e-6)
            yield return new(
                rate > 0 ? "Doubling time" : "Halving time",
                $"{Numbers.Show(Math.Log(2) / Math.Abs(rate), 2)} days",
                "at the start"
            );
    }

    private static bool IsOver(SimulationResult run) =>
        run.Compartments.Where(curve => run.Model.InfectedNames.Contains(curve.Name)).Sum(curve => curve.Values[^1]) < 1
        && !(SimulatedRt.Of(run)?[^1] > 1);

    private static string PeakTime(SimulationResult run) =>
        run.HasSettled ? "with no peak"
        : run.PeakDay!.Value.Value >= run.Days[^1] ? "so far, and still rising"
        : $"on day {Words.Whole(run.PeakDay.Value.Value - run.Days[0])}";

    private static Markup Beside(Lecture lecture)
    {
        ResultTable table = lecture
            .Kept.Select((kept, place) => (Name: Lecture.Letter(place), kept.Story, kept.Run))
            .Append((Name: "Now", lecture.Story, lecture.Run))
            .ToTable()
            .Text(null, "run", row => row.Name)
            .Text(null, "settings", row => row.Story)
            .Count(null, "peak", row => row.Run.PeakSize?.Value)
            .Count(null, "day", row => row.Run.PeakDay?.Value - row.Run.Days[0])
            .Worded("infections", row =>
                row.Run.FinalSize is { } size ? Words.Whole(size.Value) + (IsOver(row.Run) ? "" : " so far") : null
            );
        return TableHtml.Render("The kept runs", table);
    }
}
