using Kermack.Forecasting;

namespace Kermack.Reports;

public static partial class ResultCsv
{
    /// <summary>Writes the league table: a row for each model, best first.</summary>
    public static void Write(TextWriter writer, ScoreResult result)
    {
        writer.Row(
            "model_id",
            "target",
            "scale",
            "n",
            result.OutputType == OutputType.Sample ? "crps" : "wis",
            "dispersion",
            "overprediction",
            "underprediction",
            "median_error",
            "coverage_50",
            "coverage_95",
            "relative_skill",
            "scaled_relative_skill"
        );
        foreach (ModelSkill model in result.League)
        {
            Score score = model.Score;
            writer.Row(
                model.Model,
                result.Target,
                Choices.Name(result.Scale),
                score.N,
                score.Wis,
                score.Dispersion,
                score.Overprediction,
                score.Underprediction,
                score.MedianError,
                score.Coverage50,
                score.Coverage95,
                model.RelativeSkill,
                model.ScaledRelativeSkill
            );
        }
    }
}
