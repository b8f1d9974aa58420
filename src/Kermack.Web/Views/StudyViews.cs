using Kermack.Fitting;
using Kermack.Models;
using Kermack.Reports;
using Kermack.Studies;
using Kermack.Web.Server;

namespace Kermack.Web.Views;

/// <summary>The whole jobs: a comparison, scenarios and the report.</summary>
internal static class StudyViews
{
    public static Reply Compare(Job job)
    {
        (GivenOptions given, Model[] models, ModelControls? own) = Compared(job);
        ComparisonOptions options = ComparisonSpecs.Read(given, models);
        ComparisonResult result = Comparison.Run(job.Series(), options, job, job.Cancel);
        return View.Result(
            Markup.Join(ComparisonSection.Render(result), job.NewWarnings(result.Warnings)),
            "compare",
            given,
            [Download.Csv("The table", "comparison", text => ResultCsv.Write(text, result)), .. own?.Files ?? []]
        );
    }

    public static Reply Scenarios(Job job)
    {
        (FitOptions fit, GivenOptions given, Download[] files) = Planned(job);
        ScenarioOptions options = ScenarioSpecs.Read(given);
        ScenarioResult result = ScenarioStudy.Run(job.Series(), fit, options, job, job.Cancel);
        return View.Result(
            Markup.Join(ScenarioSection.Render(result), job.NewWarnings(result.Warnings)),
            "scenario",
            given,
            [Download.Csv("The curves", "scenarios", text => ResultCsv.Write(text, result)), .. files]
        );
    }

    public static Reply Report(Job job)
    {
        (FitOptions fit, GivenOptions given, Download[] files) = Reported(job);
        AnalysisResult analysis = Analysis.Run(job.Series(), AnalysisSpecs.Read(given, fit), job, job.Cancel);
        string source = job.Upload.Name;
        Download[] downloads =
        [
            new(
                "Download the report",
                "report.html",
                HtmlReport.Render(analysis, View.CommandLine("report", given), source)
            ),
            new("All its numbers (JSON)", "report.json", ResultJson.Of(analysis)),
        ];
        return View.Result(new ReportBody(analysis, null, source).Render(), "report", given, [.. downloads, .. files]);
    }

    public static (GivenOptions Given, Model[] Models, ModelControls? Own) Compared(Job job)
    {
        Form form = job.Form;
        ModelControls? own = form.Flag("own-model") ? new(job, "sir") : null;
        Model[] models =
        [
            .. form.Texts("models").Select(name => Model.BuiltIn(name)),
            .. own is null ? [] : new[] { own.Model },
        ];
        if (models.Length == 0 || !form.Flag("solvers"))
            throw new InputException("Tick at least one model and one solver.");
        models = [.. models.DistinctBy(model => model.Name)];
        GivenOptions given = job.Given(FitControls.Specs)
            .With(ComparisonSpecs.ModelNames, string.Join(',', models.Select(model => model.Name)))
            .With(ComparisonSpecs.SolverNames, string.Join(',', form.Texts("solvers")));
        given = own?.AddFilesTo(given) ?? given;

        // A blank control holds nothing out, whereas the command would hold out half.
        given = given.Has(FitSpecs.HeldOut) ? given : given.With(FitSpecs.HeldOut, FitSpecs.NoHoldout);
        return (given, models, own);
    }

    public static (FitOptions Fit, GivenOptions Given, Download[] Files) Planned(Job job)
    {
        (FitOptions fit, GivenOptions given, Download[] files) = Fitting(job);
        string[] scenarios = job.Form.Flag("scenario-text")
            ?
            [
                .. job.Parse("scenario-text", text => Scenario.ParseAll(text, "Scenarios"))
                    .Select(scenario => scenario.ToString()),
            ]
            : [];
        return (fit, job.Form.AddTo(given, ScenarioSpecs.All).With(ScenarioSpecs.OneScenario, scenarios), files);
    }

    public static (FitOptions Fit, GivenOptions Given, Download[] Files) Reported(Job job)
    {
        (FitOptions fit, GivenOptions given, Download[] files) = Fitting(job);
        return (fit, job.Form.AddTo(given, [ForecastSpecs.Horizon]), files);
    }

    // The library chooses the model, unless the user asks for that of the Fit tab.
    private static (FitOptions Options, GivenOptions Given, Download[] Files) Fitting(Job job)
    {
        if (!job.Form.Flag("own-model"))
        {
            GivenOptions given = job.Given(ModelSpecs.DiseaseName);
            return (FitSpecs.Apply(given, new()), given, []);
        }
        var own = new FitControls(job);
        FitOptions options = own.Fit(own.Sliders());
        GivenOptions quoted = own.Quoted(options);

        // Left to itself, a report would let transmission change if that fitted better, and so show another fit.
        if (options.Vary.Count == 0)
            (options, quoted) = (
                options with
                {
                    ConstantTransmission = true,
                },
                quoted.With(FitSpecs.Vary, FitSpecs.NoVariation)
            );
        return (options, quoted, [.. own.Chosen.Files]);
    }
}
