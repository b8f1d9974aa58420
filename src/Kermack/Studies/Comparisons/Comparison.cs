using Kermack.Data;
using Kermack.Fitting;
using Kermack.Models;
using Kermack.Solvers;

namespace Kermack.Studies;

/// <summary>Fits several models with several solvers, and tells the solver's error from the model's misfit.</summary>
public static class Comparison
{
    private const int MostFits = 100;

    /// <summary>
    /// Fits each model with each solver to the same rows. A model that cannot be fitted is left out, with a warning.
    /// </summary>
    /// <example>
    /// <code>
    /// var options = new ComparisonOptions { Models = [Model.BuiltIn("sir"), Model.BuiltIn("seir")] };
    /// foreach (ComparedFit one in Comparison.Run(series, options).Fits)
    ///     Console.WriteLine($"{one.Name}: held-out RMSE {one.Fit.Test?.Rmse}");
    /// </code>
    /// </example>
    /// <param name="progress">Told the name of each fit as it starts, on any thread.</param>
    /// <exception cref="InputException">An option is wrong, or no model can be fitted.</exception>
    public static ComparisonResult Run(
        CaseSeries series,
        ComparisonOptions? options = null,
        IProgress<string>? progress = null,
        CancellationToken cancellation = default
    )
    {
        if (options?.Fit.Stochastic == true)
            throw new InputException(
                $"A comparison sets solvers side by side, and {Option.Stochastic} uses none. Run "
                    + $"{new CommandMention("fit")} with {Option.Stochastic} for each model, with the same "
                    + $"{Option.Holdout}, and compare their log-likelihoods."
            );
        FitOptions[] plans = Plan(options ?? new ComparisonOptions());
        var done = new ComparedFit?[plans.Length];
        var failures = new InputException?[plans.Length];
        Cores.For("Fits", plans.Length, i =>
        {
            progress?.Report($"Fitting {plans[i].Model!.Name} with {Choices.Name(plans[i].Solver)}");
            try
            {
                done[i] = Measure(Fitter.Fit(series, plans[i], cancellation), cancellation);
            }
            catch (InputException error)
            {
                failures[i] = error;
            }
        });
        ComparedFit[] fits = [.. done.OfType<ComparedFit>()];
        if (fits.Length == 0)
            throw failures[0]!;

        Warning[] common =
        [
            .. fits[0].Fit.Warnings.Where(warning => fits.All(one => one.Fit.Warnings.Contains(warning))),
        ];
        ComparedFit? gridded = Array.Find(fits, one => one.Fit.Options.Grid.Count == 2);
        IEnumerable<Warning> leftOut = plans
            .Zip(failures)
            .Where(pair => pair.Second is not null)
            .Select(pair => new Warning(
                WarningCodes.ModelLeftOut,
                $"{pair.First.Model!.Name} could not be fitted. {pair.Second!.Text}"
            ));
        return new ComparisonResult(series)
        {
            Fits = fits,
            Findings = new MessageList(ComparisonFindings.Of(fits)),
            Surface = gridded is null ? null : Fitter.Surface(series, gridded.Fit.Options, cancellation),
            SurfaceOf = gridded,
            Warnings = [.. common, .. leftOut.Distinct(), .. Named(fits, common)],
        };
    }

    private static FitOptions[] Plan(ComparisonOptions options)
    {
        Model[] models = options.Models.Count > 0 ? [.. options.Models] : [Model.BuiltIn("sir"), Model.BuiltIn("seir")];
        Solver[] solvers = options.Solvers.Count > 0 ? [.. options.Solvers.Distinct()] : [Solver.Euler, Solver.Rk45];
        if (models.Length * solvers.Length > MostFits)
            throw new InputException(
                $"That makes {models.Length * solvers.Length} fits, and the limit is {MostFits}. Compare fewer."
            );
        if (models.GroupBy(model => model.Name).FirstOrDefault(same => same.Count() > 1) is { } twice)
            throw new InputException(
                $"Two of the models are called '{twice.Key}'. Give each once, under its own name."
            );
        bool hasFixedStep = solvers.Any(solver => solver != Solver.Rk45);
        return
        [
            .. models.SelectMany(model =>
                solvers.Select(solver =>
                    Narrow(options.Fit, model, models) with
                    {
                        Solver = solver,
                        Step = solver == Solver.Rk45 && hasFixedStep ? null : options.Fit.Step,
                    }
                )
            ),
        ];
    }

    // A name that no model has is kept, so that the fit refuses it with a hint, or knows it as one of its own.
    private static FitOptions Narrow(FitOptions shared, Model model, Model[] all)
    {
        bool Applies(string name) => model.Has(name) || !all.Any(other => other.Has(name));
        Dictionary<string, T> Own<T>(IReadOnlyDictionary<string, T> values) =>
            values.Where(pair => Applies(pair.Key)).ToDictionary();

        return shared with
        {
            Model = model,
            Set = Own(shared.Set),
            Start = Own(shared.Start),
            Bounds = Own(shared.Bounds),
            Priors = Own(shared.Priors),
            PriorDistributions = Own(shared.PriorDistributions),
            Grid = [.. shared.Grid.Where(axis => Applies(axis.Parameter))],
            Changes = [.. shared.Changes.Where(change => Applies(change.Parameter))],
            Vary = [.. shared.Vary.Where(variation => Applies(variation.Parameter))],
        };
    }

    private static ComparedFit Measure(FitResult fit, CancellationToken cancellation)
    {
        double[] accurate = fit.Fitted.AccurateMeans(cancellation);
        double Gap(Func<FittedPoint, double> value) =>
            Math.Sqrt(
                accurate.Zip(fit.Observations[0].Points, (exact, point) => Math.Pow(value(point) - exact, 2)).Average()
            );
        return new ComparedFit(fit, Gap(point => point.Expected.Value), Gap(point => point.Observed));
    }

    // One warning for each model and code, in the words of its last solver; one that every fit has comes once.
    private static IEnumerable<Warning> Named(ComparedFit[] fits, Warning[] common) =>
        fits.SelectMany(one => one.Fit.Warnings.Except(common).Select(warning => (one.Fit, Warning: warning)))
            .GroupBy(found => (found.Fit.Model.Name, found.Warning.Code))
            .Select(same =>
            {
                string[] solvers = [.. same.Select(found => Choices.Name(found.Fit.Options.Solver))];
                string others = solvers.Length > 1 ? $" (and {string.Join(", ", solvers[..^1])})" : "";
                return same.Last().Warning.Of($"{same.Key.Name} with {solvers[^1]}{others}");
            });
}
