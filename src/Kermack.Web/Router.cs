using Kermack.Web.Server;
using Kermack.Web.Views;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace Kermack.Web;

/// <summary>Admits a request, and hands it to the assets, the uploads or a view.</summary>
internal sealed class Router(CancellationToken stopping)
{
    private readonly Uploads uploads = new();
    private int jobs;

    /// <summary>All that the page can ask for, by route.</summary>
    public static Func<Job, Reply>? ViewNamed(string name) =>
        name switch
        {
            "describe" => DataView.Describe,
            "data" => DataView.Show,
            "guess" => FitViews.Guess,
            "fit" => FitViews.Fit,
            "compare" => StudyViews.Compare,
            "scenario" => StudyViews.Scenarios,
            "report" => StudyViews.Report,
            "regions" => RegionViews.Regions,
            "region" => RegionViews.Region,
            "nowcast" => RegionViews.Nowcast,
            "rt" => ForecastViews.Rt,
            "forecast" => ForecastViews.Forecast,
            "study" => GuidedView.Step,
            "study-download" => GuidedView.Whole,
            "simulator" => SimulatorView.Show,
            "handout" => SimulatorView.Handout,
            "set-up" => SetUpView.Save,
            _ => null,
        };

    public async Task Answer(HttpContext context)
    {
        Safety.AddHeaders(context.Response);
        try
        {
            if (!Safety.IsOwn(context.Request))
                throw new Refusal(
                    StatusCodes.Status403Forbidden,
                    "Kermack answers only its own page, on this machine."
                );
            string name = context.Request.Path.Value?.TrimStart('/') ?? "";
            if (HttpMethods.IsPost(context.Request.Method))
                await Admit(context, name);
            else
                await Assets.Send(context.Response, name);
        }
        catch (Refusal refusal)
        {
            context.Response.StatusCode = refusal.Status;
            await Reply.Failed(refusal.Message).Send(context.Response);
        }
    }

    private async Task Admit(HttpContext context, string name)
    {
        try
        {
            if (Interlocked.Increment(ref jobs) > Safety.MostJobs)
            {
                throw new Refusal(
                    StatusCodes.Status429TooManyRequests,
                    "Kermack is busy with other work. Wait for it, or cancel it in the other tabs, then try again."
                );
            }
            await (name == "upload" ? Upload(context) : Work(context, name));
        }
        finally
        {
            Interlocked.Decrement(ref jobs);
        }
    }

    private async Task Upload(HttpContext context)
    {
        byte[] bytes = await Body(
            context,
            Safety.MostUploadBytes,
            "Cut it down, or use the command line, which takes far more."
        );
        string key = uploads.Add(new Upload(context.Request.Query["name"].ToString(), bytes));
        await new Reply(json => json.WriteString("upload", key)).Send(context.Response);
    }

    private async Task Work(HttpContext context, string name)
    {
        Func<Job, Reply> view = ViewNamed(name) ?? throw Refusal.NotFound();
        var form = Form.Parse(await Body(context, Safety.MostFormBytes, "Shorten the model or the scenarios."));
        Upload upload = uploads.Find(form.Text("upload"))
            ?? throw new Refusal(StatusCodes.Status410Gone, "Kermack no longer holds this file. Open it again.");
        using var cancel = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted, stopping);
        cancel.CancelAfter(Safety.LongestJob);
        await new Job(upload, form, cancel.Token).Run(view, context.Response);
    }

    private static async Task<byte[]> Body(HttpContext context, int mostBytes, string remedy)
    {
        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = mostBytes;
        try
        {
            using var body = new MemoryStream();
            await context.Request.Body.CopyToAsync(body, context.RequestAborted);
            return body.ToArray();
        }
        catch (BadHttpRequestException error) when (error.StatusCode == StatusCodes.Status413PayloadTooLarge)
        {
            throw new Refusal(
                error.StatusCode,
                $"That is more than the {mostBytes / 1048576.0} MB that the page takes. {remedy}"
            );
        }
    }
}
