using Kermack.Models;
using Kermack.Solvers;

namespace Kermack.Fitting;

/// <summary>Chooses and runs the search that the options ask for.</summary>
internal static class Search
{
    private const int StartsOfNamedOptimiser = 6;

    // This gap in log-likelihood is a distance of one standard error.
    private const double CoarseGap = 0.5;

    /// <summary>The best fit of the model's differential equations. A stochastic fit starts from it.</summary>
    public static Solution Run(FitProblem problem)
    {
        Solution solution = Choose(problem, Objective.Of(problem));
        if (problem.Coordinates.Length > 0 && solution.At.Likelihood.ExpectsNothing)
            throw new InputException(
                "The model gives no case at all, whatever its rates. Start it with someone infected: check I_init."
            );
        if (double.IsFinite(solution.At.Value))
            return solution;
        foreach (PlaceModel place in problem.Places)
        {
            Dual[] parameters = place.Setup.Values(),
                state = new Dual[place.Reporting.StateCount];
            if (!place.Start(solution.At.X, -1, parameters, state))
                throw place.Roles.Initialiser.Explain(state[..place.Model.Compartments.Length]);
        }
        Message first =
            problem.Options.Solver == Solver.Rk45
                ? "Try"
                : Message.Of($"Use {Option.Solver.With(Solver.Rk45)} or a smaller {Option.Step}, or try");
        // A guess is scored even if it overflows, so that the result can say why.
        return problem.Coordinates.Length == 0
            ? solution
            : throw new InputException(
                $"The model could not be solved at any values that were tried: it overflowed or went negative. "
                    + $"{first} other values for {Option.Start}, {Option.Grid} or {Option.Set}."
            );
    }

    private static Solution Choose(FitProblem problem, Objective objective)
    {
        FitOptions options = problem.Options;
        if (problem.Coordinates.Length == 0)
        {
            Optimum guess = LevenbergMarquardt.Minimise(objective, [], objective.FirstNoise());
            return new Solution(objective, guess, "Every parameter is fixed, so the guess was only scored.");
        }
        if (problem.SmoothCurves.Length > 0)
            return Smooth(problem, objective);

        string name = LocalSearch.Name(options.Optimizer),
            lead = "";
        double[]? given = options.Start.Count > 0 ? new Candidates(problem).Level() : null;
        if (options.Grid.Count > 0)
        {
            (Evaluation best, lead) = Grid(problem, objective, given);
            if (options.Optimizer == Optimizer.Grid)
                return OnGrid(objective, best, lead);
            given = best.X;
            lead += options.Optimizer == Optimizer.Auto ? ". " : ", and from its best point ";
        }
        if (options.Optimizer == Optimizer.Auto)
        {
            Optimum best = GlobalSearch.Run(problem, objective, given is null ? [] : [given]);
            lead += $"A global search tried {GlobalSearch.CandidateCount(problem)} candidates";
            return new Solution(objective, best, $"{lead}; from the best, {name} {best.Describe()}.");
        }
        if (given is not null)
        {
            Optimum only = LocalSearch.Run(objective, given, objective.FirstNoise());
            return new Solution(objective, only, $"{lead}{name} {only.Describe()}.", lead == "" ? given : null);
        }
        List<double[]> starts =
        [
            new Candidates(problem).Level(),
            .. GlobalSearch.Starts(problem, objective).Take(StartsOfNamedOptimiser - 1),
        ];
        Optimum winner = GlobalSearch.Race(starts.Count, i =>
            LocalSearch.Run(objective, starts[i], objective.FirstNoise())
        )[0];
        return new Solution(objective, winner, $"From the best of {starts.Count} starts, {name} {winner.Describe()}.");
    }

    /// <summary>
    /// The values of the coordinates that a grid leaves out: the user's start, or else their best fit.
    /// </summary>
    public static double[] OffGrid(FitProblem problem, Objective objective, double[]? given)
    {
        if (given is not null)
            return given;
        var scan = new GridScan(problem, objective, objective.Options.Grid, []);
        bool isWhole =
            scan.Scanned.Select(problem.Places[0].Free.CoordinateOf).Distinct().Count() == objective.Coordinates.Length;
        return isWhole ? problem.UsualStart() : GlobalSearch.Run(problem, objective, []).At.X;
    }

    private static (Evaluation Best, string Account) Grid(FitProblem problem, Objective objective, double[]? given)
    {
        var scan = new GridScan(problem, objective, objective.Options.Grid, OffGrid(problem, objective, given));
        PlaceModel place = problem.Places[0];
        string[] left = [.. place.Roles.Fitted.Except(scan.Scanned).Select(i => place.Setup.Parameters[i].Name)];
        string held =
            left.Length == 0
                ? ""
                : $" with {Spelling.List(left)} held at {(given is null ? "the best fit" : "the start")}";
        return (scan.Best(), $"A grid of {Numbers.Show(scan.Count)} points was scored{held}");
    }

    private static Solution OnGrid(Objective objective, Evaluation best, string lead)
    {
        double refined = LevenbergMarquardt.Minimise(objective, best.X, best.Noise, 10, 0.01).At.Value;
        bool isCoarse = best.Value - refined > CoarseGap;
        Message advice = isCoarse
            ? Message.Of(
                $" The best fit lies between its points, so there are no intervals; "
                    + $"{Option.Optimizer.Set(Optimizer.Lm)} would find it."
            )
            : "";
        var optimum = new Optimum(best, Termination.Converged, 0);
        return new Solution(objective, optimum, $"{lead}, and its best point was taken.{advice}")
        {
            IsCoarse = isCoarse,
        };
    }

    private static Solution Smooth(FitProblem problem, Objective objective)
    {
        if (problem.Options.Grid.Count > 0)
            throw new InputException(
                $"A grid cannot find a smooth curve. Leave out {Option.Grid.LeaveOut()}, or vary in steps: "
                    + $"{Option.Vary.With("beta at DATE")}."
            );

        // A curve of transmission can reach any shape from a level start. Other curves only adjust a constant fit.
        bool isTransmission = problem.Places.All(place => place.HasSmoothTransmission);
        double[] start = new Candidates(problem).Level();
        if (!isTransmission && problem.Options.Start.Count == 0)
            start = GlobalSearch.Run(problem, objective, []).At.X;
        (Objective chosen, Optimum optimum) = Smoothing.Fit(objective, problem.SmoothCurves, start);
        string ending = $"{LocalSearch.Name(problem.Options.Optimizer)} {optimum.Describe()}";
        return new Solution(chosen, optimum, $"The curve's smoothness was chosen by marginal likelihood; {ending}.");
    }
}
