using Kermack.Studies;

namespace Kermack.Reports;

public static partial class ResultJson
{
    /// <summary>
    /// Each step under its name: a fit as <c>fit</c> gives it, and a comparison as <c>compare</c> does.
    /// </summary>
    public static string Of(GuidedStudy study) => JsonResult.Write(study.Warnings, json =>
        {
            json.WriteString("location", study.Series.Name);
            json.SeriesOutline(study.Series);
            json.WriteString("window", study.Compartments?.Window.ToString());
            WriteCompartments(json, study.Series.Axis, study.Compartments?.Rows ?? []);
            json.Object("guess", () => WriteFields(json, study.Guess));
            json.Object("grid", () => WriteFields(json, study.Grid));
            json.Object("surface", () => WriteSurface(json, study.Surface, "grid"));
            json.Object("least_squares", () => WriteFields(json, study.LeastSquares));
            json.Object("held_out", () => WriteFields(json, study.HeldOut));
            json.Objects("same_rates", study.SameRates, fit => WriteFields(json, fit));
            json.Object("solvers", () => WriteFields(json, study.Solvers));
            json.Object("models", () => WriteFields(json, study.Models));
            WritePublished(json, study.Options.Disease);
            json.Strings("findings", StudyFindings.All(study));
        });
}
