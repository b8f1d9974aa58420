using Kermack.Fitting;
using Kermack.Studies;

namespace Kermack.Reports;

public static partial class ResultCsv
{
    /// <summary>Writes a row for each model and solver: its scores, then the parameters of all the models.</summary>
    public static void Write(TextWriter writer, ComparisonResult result)
    {
        string[] parameters =
        [
            .. result.Fits.SelectMany(one => one.Fit.Parameters.Select(parameter => parameter.Name)).Distinct(),
        ];
        writer.Row([
            "model",
            "solver",
            "r0",
            "train_n",
            "train_sse",
            "train_rmse",
            "test_n",
            "test_sse",
            "test_rmse",
            "aicc",
            "solver_error",
            "accurate_rmse",
            .. parameters,
        ]);
        foreach (ComparedFit one in result.Fits)
        {
            FitResult fit = one.Fit;
            writer.Row([
                fit.Model.Name,
                Choices.Name(fit.Options.Solver),
                fit.R0?.Value,
                fit.Train.N,
                fit.Train.Sse,
                fit.Train.Rmse,
                fit.Test?.N,
                fit.Test?.Sse,
                fit.Test?.Rmse,
                fit.Aicc,
                one.SolverError,
                one.AccurateRmse,
                .. parameters.Select(name =>
                    fit.Parameters.FirstOrDefault(parameter => parameter.Name == name)?.Estimate.Value
                ),
            ]);
        }
    }
}
