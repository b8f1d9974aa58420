using Kermack.Models;
using Kermack.Reports;
using Kermack.Studies;
using Kermack.Web.Server;

namespace Kermack.Web.Views;

/// <summary>The guided study: one step at a time, and then the whole of it as one download.</summary>
internal static class GuidedView
{
    public const string UsualModel = "seir";

    public static Reply Step(Job job)
    {
        StudyStep step = Choices.Parse<StudyStep>(job.Form.Text("step") ?? "", "step");
        var richer = new ModelControls(job, UsualModel);
        GivenOptions given = Options(job, richer);
        var study = new GuidedStudy(job.PlainSeries(), StudySpecs.Read(given, richer.Model), job.Cancel);
        StudyChapter chapter = new StudyChapters(study).Of(step);
        Reply reply =
            step == StudyStep.Conclusion
                ? View.Result(
                    chapter.Body,
                    View.CommandLine("study", StudySpecs.WithoutNotes(given)) + " --out study.zip",
                    [.. richer.Files]
                )
                : View.Result(chapter.Body, null);
        return reply.And(json =>
        {
            if (step == StudyStep.Guess)
                json.Object("guess", () =>
                    GuidedStudy.RatesOf(study.Guess).ToList().ForEach(rate => json.Number(rate.Key, rate.Value))
                );
            if (step == StudyStep.Grid)
                json.Objects("grid", study.Grid.Options.Grid, axis =>
                {
                    json.WriteString("name", axis.Parameter);
                    json.Strings(
                        "range",
                        [Numbers.Exact(axis.Lower), Numbers.Exact(axis.Upper), Numbers.Exact(axis.Count)]
                    );
                });
            if (step == StudyStep.Richer)
                json.Objects(
                    "rates",
                    richer.Model.AllParameters.Where(IsRate).DistinctBy(rate => rate.BaseName),
                    rate =>
                    {
                        json.WriteString("name", rate.BaseName);
                        json.WriteString("meaning", Wording.Meaning(richer.Model, rate.Name));
                        json.WriteString("usual", rate.Fixed ? Numbers.Show(rate.Value) : "Fitted");
                    }
                );
        });
    }

    /// <summary>The archive also holds the set-up, with which the page shows the same study again.</summary>
    public static Reply Whole(Job job)
    {
        var richer = new ModelControls(job, UsualModel);
        GivenOptions given = Options(job, richer);
        GuidedStudy study = GuidedStudy.Run(job.PlainSeries(), StudySpecs.Read(given, richer.Model), job, job.Cancel);
        StudyNotes notes = StudySpecs.ReadNotes(given, job.Upload.Name);
        if (job.Form.Flag("page-only"))
            return View.Result(
                Markup.Empty,
                null,
                new Download("The study", "study.html", StudyReport.Render(study, notes))
            );
        byte[] archive = StudyReport.Archive(
            study,
            notes,
            [
                ("set-up.json", SetUpView.Text(job)),
                .. richer.Files.Select(file => ($"model/{Path.GetFileName(file.Name)}", file.Text)),
            ]
        );
        return View.Result(
            Markup.Empty,
            null,
            new Download("The study", "study.zip", Convert.ToBase64String(archive)) { IsBase64 = true }
        );
    }

    public static GivenOptions Options(Job job, ModelControls richer) => richer.AddTo(job.Given(StudySpecs.All));

    private static bool IsRate(Parameter parameter) => parameter.Role == ParameterRole.Rate;
}
