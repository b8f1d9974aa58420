using Kermack.Models;
using Kermack.Reports;
using Microsoft.AspNetCore.Http;

namespace Kermack.Web.Server;

/// <summary>
/// The page's own files and the examples. All are inside the assembly, so no address reaches the disk.
/// </summary>
internal static class Assets
{
    public static Task Send(HttpResponse response, string name)
    {
        name = name == "" ? "index.html" : name;
        string text = name switch
        {
            Document.StyleFile => Document.Style,
            Document.ScriptFile => Document.Script,
            "choices.json" => Choices(),
            _ => Embedded(name),
        };
        response.ContentType =
            Path.GetExtension(name) switch
            {
                ".html" => "text/html",
                ".css" => "text/css",
                ".js" => "text/javascript",
                ".json" => "application/json",
                _ => "text/plain",
            } + "; charset=utf-8";
        return response.WriteAsync(text);
    }

    private static string Embedded(string name)
    {
        using var reader = new StreamReader(
            typeof(Assets).Assembly.GetManifestResourceStream(name) ?? throw Refusal.NotFound()
        );
        return reader.ReadToEnd();
    }

    private static string Choices() => JsonResult.Write([], json =>
        {
            json.WriteNumber("mostUploadBytes", Safety.MostUploadBytes);
            json.WriteString("groups", Embedded("illustrative-age-groups.csv"));
            json.Strings("diseases", Disease.All.Select(disease => disease.Name));
            json.Objects("presets", Disease.All.Where(disease => disease.PublishedR0.Count > 0), disease =>
            {
                R0Range range = disease.PublishedR0[0];
                json.WriteString("name", disease.Name);
                json.WriteString(
                    "source",
                    $"R0 is the middle of {Numbers.Show(range.Lower)} to {Numbers.Show(range.Upper)} ({range.Setting}; {range.Source}). The periods add up to the published generation time."
                );
                json.Object("values", () =>
                {
                    json.Number("r0", (range.Lower + range.Upper) / 2);
                    json.Number("latent", disease.LatentDays);
                    json.Number("infectious", disease.InfectiousDays);
                });
            });
            json.Objects("models", Model.BuiltInNames, name =>
            {
                json.WriteString("name", name);
                json.WriteString("text", Model.BuiltInText(name));
            });
        });
}
