using Kermack.Fitting;
using Kermack.Solvers;

namespace Kermack.Studies;

/// <summary>Says what a comparison shows.</summary>
internal static class ComparisonFindings
{
    // Scores that differ by less than this share are a tie.
    private const double Tie = 0.02;

    // A solver matters if its error is a good part of the misfit, and an accurate one removes this share of the RMSE.
    private const double GoodPart = 0.25,
        ClearGain = 0.2;

    public static IEnumerable<Message> Of(ComparedFit[] fits)
    {
        // The members of Solver run from the most accurate to the least.
        ComparedFit[][] byModel =
        [
            .. fits.GroupBy(one => one.Fit.Model).Select(same => same.OrderBy(one => one.Fit.Options.Solver).ToArray()),
        ];
        foreach (ComparedFit[] same in byModel)
            yield return $"{same[0].Fit.Model.Name}: {SolverOrModel(same[^1], same[0])}";
        FitResult[] best = [.. byModel.Select(same => same[0].Fit).Where(fit => double.IsFinite(fit.Train.Sse))];
        if (best.Length < 2)
            yield break;
        yield return Ranking(best);
        if (best.All(fit => fit.Aicc is not null && fit.Train.N == best[0].Train.N))
            yield return ByAicc([.. best.OrderBy(fit => fit.Aicc)]);
    }

    private static string SolverOrModel(ComparedFit rough, ComparedFit fine)
    {
        string solver = Choices.Name(rough.Fit.Options.Solver),
            better = Choices.Name(fine.Fit.Options.Solver);
        if (!double.IsFinite(rough.SolverError))
            return $"{solver} could not be checked against an accurate solution, as one of the two failed.";
        double misfit = fine.Fit.Train.Rmse,
            gain = 1 - misfit / rough.Fit.Train.Rmse;
        string sizes =
            $"{solver} is {Numbers.Show(rough.SolverError)} from an accurate solution, and the {better} fit is "
            + $"{Numbers.Show(misfit)} from the data (both RMSE).";
        string refit =
            rough == fine ? ""
            : Math.Abs(gain) < 0.001 ? $" Refitting with {better} leaves the RMSE as it is."
            : $" Refitting with {better} {(gain > 0 ? "lowers" : "raises")} the RMSE by "
                + $"{Words.Percent(Math.Abs(gain), 2)}.";
        bool isLarge = rough.SolverError >= GoodPart * misfit && rough.Fit.Options.Solver != Solver.Rk45;
        if (IsUnstable(rough) && !IsUnstable(fine))
            return $"the solver matters, as {solver} is unstable at the rates that it fits. {sizes}{refit}";
        // Only least squares aims at the RMSE; under another loss it can differ between two fits by chance.
        if (gain > ClearGain && (isLarge || rough.Fit.Options.Loss == Loss.Sse))
            return $"the solver matters. {sizes}{refit}";
        if (isLarge && gain < -ClearGain)
            return $"{solver} fits better than {better}, but only because its error makes up for the model's. "
                + $"{sizes}{refit} Trust neither set of rates.";
        if (!isLarge)
            return $"the model's misfit matters, not the solver. {sizes}{refit}";
        return rough == fine
            ? $"the solver's error is large enough to matter. {sizes} Add rk45 to see how much the fit changes."
            : $"a better solver barely helps the fit, so the model's misfit is what matters. {sizes}{refit} The "
                + $"fit hides {solver}'s error in its parameters, so take those from {better}.";
    }

    private static bool IsUnstable(ComparedFit one) => one.Fit.Checks.UnstableSolver is not null;

    private static Message Ranking(FitResult[] fits)
    {
        FitResult[] byTraining = [.. fits.OrderBy(fit => fit.Train.Rmse)];
        FitResult closest = byTraining[0];
        bool isClear = closest.Train.Rmse < (1 - Tie) * byTraining[1].Train.Rmse;
        string fitted = isClear
            ? $"{closest.Model.Name} fits best"
            : $"{closest.Model.Name} and {byTraining[1].Model.Name} fit about equally well";
        if (closest.Test is null)
            return $"{fitted}, but a closer fit need not forecast better. Add {Option.Holdout.Set("0.5")} to see.";

        static double HeldOut(FitResult fit) => double.IsNaN(fit.Test!.Rmse) ? double.PositiveInfinity : fit.Test.Rmse;
        FitResult[] byTest = [.. fits.OrderBy(HeldOut)];
        FitResult winner = byTest[0],
            rival = winner == closest ? byTest[1] : closest;
        string scores =
            $"held-out RMSE {Numbers.Show(HeldOut(winner))} against {Numbers.Show(HeldOut(rival))} for "
            + $"{rival.Model.Name}";
        if (HeldOut(winner) >= (1 - Tie) * HeldOut(rival))
            return $"{fitted}. On the held-out rows there is little to choose: {winner.Model.Name} has {scores}.";
        bool richerLoses = rival.Model.Transitions.Length > winner.Model.Transitions.Length;
        return $"{fitted}, {(winner == closest && isClear ? "and" : $"but {winner.Model.Name}")} forecasts best: "
            + $"{scores}."
            + (richerLoses ? " The richer model forecasts worse." : "");
    }

    private static string ByAicc(FitResult[] ranked)
    {
        double lead = ranked[1].Aicc!.Value - ranked[0].Aicc!.Value;
        return lead < 2
            ? $"AICc cannot tell {ranked[0].Model.Name} from {ranked[1].Model.Name}: they are within 2 points."
            : $"AICc prefers {ranked[0].Model.Name}, by {Numbers.Show(lead)} points.";
    }
}
