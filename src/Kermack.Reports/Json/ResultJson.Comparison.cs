using System.Text.Json;
using Kermack.Fitting;
using Kermack.Studies;

namespace Kermack.Reports;

public static partial class ResultJson
{
    /// <summary>Each fit as <c>fit</c> gives it, with its solver's error.</summary>
    public static string Of(ComparisonResult result) =>
        JsonResult.Write(result.Warnings, json => WriteFields(json, result));

    private static void WriteFields(Utf8JsonWriter json, ComparisonResult result)
    {
        json.Day("split_date", result.Series.Axis, result.SplitDay);
        json.Strings("findings", result.Findings);
        json.Objects("fits", result.Fits, one =>
        {
            json.Number("solver_error", one.SolverError);
            json.Number("accurate_rmse", one.AccurateRmse);
            WriteFields(json, one.Fit);
        });
        if (result.Surface is { } surface)
            json.Object("surface", () => WriteSurface(json, surface, result.SurfaceOf!.Name));
    }

    private static void WriteSurface(Utf8JsonWriter json, LossSurface surface, string owner)
    {
        json.WriteString("fit", owner);
        json.WriteString("loss", Choices.Name(surface.Loss));
        json.Objects("axes", [surface.First, surface.Second], axis =>
        {
            json.WriteString("parameter", axis.Parameter);
            json.Number("lower", axis.Lower);
            json.Number("upper", axis.Upper);
            json.Number("count", axis.Count);
        });
        json.Objects("rows", Enumerable.Range(0, surface.First.Count), row =>
        {
            json.Number("value", surface.First[row]);
            WriteNumbers(
                json,
                "losses",
                Enumerable.Range(0, surface.Second.Count).Select(column => surface[row, column])
            );
        });
    }
}
