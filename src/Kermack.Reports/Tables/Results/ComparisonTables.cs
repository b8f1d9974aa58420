using Kermack.Fitting;
using Kermack.Studies;

namespace Kermack.Reports;

/// <summary>Several fits to the same series, side by side.</summary>
internal static class ComparisonTables
{
    public const string Key =
        "* is not fitted. The solver error is the RMSE against an accurate solution at the same parameters.";

    private static readonly Func<double, string> FourDigits = Wording.Digits(4);

    /// <summary>
    /// A row for each model and solver, which readers see transposed. A file ends with every parameter. Readers get
    /// the parameters first, with the initial values last and without those that are fixed at zero.
    /// </summary>
    public static ResultTable Of(IReadOnlyList<ComparedFit> fits)
    {
        ParameterEstimate[] parameters = [.. fits.SelectMany(one => one.Fit.Parameters)];
        IEnumerable<string> shown = parameters
            .Where(parameter => parameter.Source == ParameterSource.Fitted || parameter.Estimate.Value != 0)
            .Select(parameter => parameter.Name)
            .Distinct()
            .OrderBy(name => name.Contains("_init", StringComparison.Ordinal));
        return fits.ToTable()
            .Text("model", "model", one => one.Fit.Model.Name)
            .Text("solver", "solver", one => Choices.Name(one.Fit.Options.Solver))
            .ForEach(shown, (table, name) => table.Worded(name, one => Starred(one.Fit, name)))
            .Number("r0", "R0", one => one.Fit.R0?.Value, FourDigits)
            .Number(null, "growth rate", one => one.Fit.GrowthRate?.Value, FourDigits)
            .Number("train_n", null, one => one.Fit.Train.N)
            .Errors("train", "training ", one => one.Fit.Train)
            .Number("test_n", null, one => one.Fit.Test?.N)
            .Errors("test", "held-out ", one => one.Fit.Test)
            .Number("aicc", "AICc", one => one.Fit.Aicc, Wording.Digits(5))
            .Number("solver_error", "solver error", one => one.SolverError, Wording.Digits(2))
            .Number("accurate_rmse", null, one => one.AccurateRmse)
            .ForEach(parameters.Select(parameter => parameter.Name).Distinct(), (table, name) =>
                table.Number(name, null, one => Find(one.Fit, name)?.Estimate.Value)
            );
    }

    /// <summary>A row for each fit of the guided study.</summary>
    public static ResultTable Of(GuidedStudy study) =>
        study
            .Fits.ToTable()
            .Text("fit", "fit", one => one.Name)
            .ForEach(["beta", "gamma"], (table, rate) =>
                table.Number(rate, rate, one => Find(one.Fit, rate)?.Estimate.Value, FourDigits).KeepingCase()
            )
            .Number("r0", "R0", one => one.Fit.R0?.Value, FourDigits)
            .Number("train_n", "n", one => one.Fit.Train.N)
            .KeepingCase()
            .Errors("train", "", one => one.Fit.Train)
            .Errors("test", "held-out ", one => one.Fit.Test);

    /// <summary>What was fitted to what.</summary>
    public static string Method(ComparisonResult result)
    {
        FitResult first = result.Fits[0].Fit;
        string rows = result.SplitDay is { } split
            ? $"{first.Train.N} values up to {first.Axis.Name(split)}, with {first.Test!.N} held out"
            : $"all {first.Train.N} values";
        return $"'{result.Series.Column}' as {first.Observations[0].Observation}, fitted by "
            + $"{Choices.Name(first.Options.Loss)} to {rows}. Rates are per {first.TimeUnit}.";
    }

    private static ResultTable<T> Errors<T>(
        this ResultTable<T> table,
        string name,
        string heading,
        Func<T, FitScore?> read
    ) =>
        table
            .Number($"{name}_sse", $"{heading}SSE", row => read(row)?.Sse, FourDigits)
            .Number($"{name}_rmse", $"{heading}RMSE", row => read(row)?.Rmse, FourDigits);

    private static ParameterEstimate? Find(FitResult fit, string name) =>
        fit.Parameters.FirstOrDefault(own => own.Name == name);

    private static string Starred(FitResult fit, string name) =>
        Find(fit, name) is { } parameter
            ? (parameter.Source == ParameterSource.Fitted ? "" : "*") + FourDigits(parameter.Estimate.Value)
            : "";
}
