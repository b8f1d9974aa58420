using Kermack.Fitting;
using Kermack.Studies;

namespace Kermack.Reports;

/// <summary>Models by solvers, with what the comparison shows.</summary>
internal static class ComparisonSection
{
    public static Markup Render(ComparisonResult comparison) =>
        Markup.Join(
            FigureHtml.Render(ResultFigure.Of(comparison)),
            Blocks.Bullets(comparison.Findings),
            Tables(comparison)
        );

    public static Markup Tables(ComparisonResult comparison)
    {
        FitResult first = comparison.Fits[0].Fit;
        return Markup.Join(
            Errors(comparison.Fits),
            Blocks.Aside(
                $"Each was fitted to {first.Train.N} values and tested on {first.Test?.N ?? 0}.",
                "The solver error is the RMSE against an accurate solution at the same parameters."
            ),
            Parameters(comparison.Fits)
        );
    }

    private static Markup Errors(IReadOnlyList<ComparedFit> fits) =>
        Blocks.Table(
            "Errors",
            [
                "",
                "R0",
                "Training SSE",
                "Training RMSE",
                "Held-out SSE",
                "Held-out RMSE",
                .. fits.Any(HasAicc) ? ["AICc"] : Array.Empty<string>(),
                "Solver error",
            ],
            fits.Select(one =>
                (object?[])
                    [
                        one.Name,
                        one.Fit.R0?.Value,
                        one.Fit.Train.Sse,
                        one.Fit.Train.Rmse,
                        one.Fit.Test?.Sse,
                        one.Fit.Test?.Rmse,
                        .. fits.Any(HasAicc) ? [one.Fit.Aicc] : Array.Empty<object?>(),
                        one.SolverError,
                    ]
            )
        );

    private static bool HasAicc(ComparedFit one) => one.Fit.Aicc is not null;

    private static Markup Parameters(IReadOnlyList<ComparedFit> fits)
    {
        var fitted = fits.SelectMany(one => one.Fit.Parameters).Where(own => own.Source == ParameterSource.Fitted);
        string[] names = [.. fitted.Select(parameter => parameter.Name).Distinct()];
        object?[] Row(ComparedFit one) =>
            [
                one.Name,
                .. names.Select(name => one.Fit.Parameters.FirstOrDefault(own => own.Name == name)?.Estimate.Value),
            ];
        return Blocks.Table("Parameters", ["", .. names], fits.Select(Row));
    }
}
