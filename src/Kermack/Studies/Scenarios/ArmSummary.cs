using Kermack.Fitting;
using Kermack.Models;
using Kermack.Solvers;

namespace Kermack.Studies;

/// <summary>Turns the runs of each arm into totals, a peak and curves. The unchanged arm must come first.</summary>
internal sealed class ArmSummary(ArmSolver solver, Clock clock, double from, string peakOf, double level)
{
    private readonly double[] times = solver.Times;
    private readonly int first = Array.IndexOf(solver.Times, from);
    private double[][]? unchanged;

    public ScenarioOutcome Of(Arm arm, SolvedArm solved)
    {
        double[][][] curves = solved.Curves;
        Observable[] observed = solver.Observed;
        double[][] totals = Array.ConvertAll(curves, runs => Array.ConvertAll(runs, run => run.Skip(first + 1).Sum()));
        unchanged ??= totals;
        int peaking = Array.FindIndex(observed, seen => seen.Name == peakOf);
        (double Size, double Day)[] peaks = Array.ConvertAll(curves[peaking], run =>
            Peak(run, observed[peaking].IsFlow)
        );
        int[] all = [.. Enumerable.Range(0, observed.Length)];
        return new ScenarioOutcome(arm.Scenario)
        {
            Totals =
            [
                .. all.Where(i => observed[i].IsFlow)
                    .Select(i => new ScenarioTotal(
                        observed[i].Name,
                        Over(point => totals[i][point]),
                        Over(point => unchanged[i][point] - totals[i][point]),
                        Over(point => 1 - totals[i][point] / unchanged[i][point])
                    )),
            ],
            ChanceOver = solved.ChanceOver,
            PeakSize = Over(point => peaks[point].Size),
            PeakDay = Over(point => peaks[point].Day),
            Curves = [.. all.Where(i => !observed[i].Name.Contains('[')).Select(i => Curve(observed[i], curves[i]))],
        };
    }

    private double Height(double[] run, int at, bool isFlow) =>
        isFlow ? run[at] / (times[at] - times[at - 1]) : run[at];

    private (double Size, double Day) Peak(double[] run, bool isFlow)
    {
        int best = first + 1;
        for (int at = best + 1; at < times.Length; at++)
            best = Height(run, at, isFlow) <= Height(run, best, isFlow) ? best : at;
        double size = Height(run, best, isFlow);
        return (size, double.IsNaN(size) ? double.NaN : clock.Day(times[best]));
    }

    private Curve Curve(Observable seen, double[][] runs)
    {
        int start = seen.IsFlow ? 1 : 0;
        var points = new CurvePoint[times.Length - start];
        for (int at = start; at < times.Length; at++)
            points[at - start] = new CurvePoint(
                clock.Day(times[at]),
                Over(point => Height(runs[point], at, seen.IsFlow))
            );
        return new Curve(seen.Name, points);
    }

    // A share averted has no value in an outbreak that is over anyway, so it is that of the others.
    private Estimate OverChanceOutbreaks(double[] figures) =>
        figures.Length == 0 ? new Estimate(double.NaN)
        : solver.Draws == 0 ? new Estimate(Percentiles.Median(figures))
        : Spread.Of(figures, level);

    private Estimate Over(Func<int, double> figure)
    {
        if (!solver.HasBestFit)
            return OverChanceOutbreaks([.. Enumerable.Range(0, solver.Points).Select(figure).Where(double.IsFinite)]);
        double best = figure(0);
        // A total this large, such as the doses given to a population of unknown size, means nothing.
        if (Math.Abs(best) > RunGuards.ShareOfUnlimited)
            return new Estimate(best * double.PositiveInfinity);
        if (solver.Points == 1)
            return new Estimate(best);
        var draws = new double[solver.Points - 1];
        for (int i = 0; i < draws.Length; i++)
            draws[i] = figure(i + 1);
        // The best fit can be an extreme of the draws, as for a peak's height on its own day.
        return Percentiles.Ends(draws, level) is ({ } lower, { } upper)
            ? new Estimate(best, Math.Min(lower, best), Math.Max(upper, best))
            : new Estimate(best);
    }
}
