using Kermack.Models;

namespace Kermack.Reports;

public static partial class ResultJson
{
    /// <summary>A model's text and its parts.</summary>
    public static string Of(Model model) => JsonResult.Write(model.Groups?.Warnings ?? [], json =>
        {
            json.WriteString("name", model.Name);
            json.WriteString("description", model.Description);
            json.Strings("compartments", model.CompartmentNames);
            json.Strings("infected", model.InfectedNames);
            json.Strings("observations", model.ObservationNames);
            json.Object("parameters", () =>
            {
                foreach (ModelParameter parameter in model.Parameters)
                {
                    json.Object(parameter.Name, () =>
                    {
                        json.EstimateFields(new Estimate(parameter.Value, parameter.Lower, parameter.Upper));
                        json.WriteBoolean("fixed", parameter.Fixed);
                    });
                }
            });
            json.Strings("equations", Equations.Lines(model));
            json.WriteString("latex", Equations.Latex(model));
            json.WriteString("r0_formula", Equations.R0(model));
            json.WriteString("text", model.Text);
        });

    /// <summary>The built-in models, each with its description and text.</summary>
    internal static string OfBuiltInModels(IEnumerable<string> names) =>
        JsonResult.Write([], json => json.Objects("models", names, name =>
            {
                json.WriteString("name", name);
                json.WriteString("description", BuiltInModels.Describe(Model.BuiltInText(name)));
                json.WriteString("text", Model.BuiltInText(name));
            }));
}
