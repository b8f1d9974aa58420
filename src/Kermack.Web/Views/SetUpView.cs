using System.Text.Json.Nodes;
using Kermack.Reports;
using Kermack.Web.Server;

namespace Kermack.Web.Views;

/// <summary>Makes a set-up file: the page's state, and for each tab the options of the command that it quotes.</summary>
internal static class SetUpView
{
    private static readonly (string Command, Func<Job, GivenOptions> Options)[] Commands =
    [
        ("fit", FitViews.Options),
        ("compare", job => StudyViews.Compared(job).Given),
        (SetUp.RegionsSection, job => job.Given(RegionViews.Specs)),
        ("nowcast", job => job.Given(NowcastSpecs.All)),
        ("rt", ForecastViews.GivenForRt),
        ("forecast", ForecastViews.GivenForForecast),
        ("scenario", job => StudyViews.Planned(job).Given),
        ("report", job => StudyViews.Reported(job).Given),
        ("study", job => GuidedView.Options(job, new ModelControls(job, GuidedView.UsualModel))),
    ];

    public static Reply Save(Job job) =>
        View.Result(Markup.Empty, null, new Download("Set-up", "set-up.json", Text(job)));

    /// <summary>The request has the state in <c>page</c>, and each tab's controls as a list under its command's name.</summary>
    public static string Text(Job job)
    {
        Job Tab(string name) => job.With(job.Form.Text($"tab:{name}") ?? "[]");

        var setUp = new SetUp();
        setUp.Add(SetUp.DataSection, Tab(SetUp.DataSection).Given());
        foreach ((string command, Func<Job, GivenOptions> options) in Commands)
        {
            try
            {
                setUp.Add(command, options(Tab(command)).Without(ReadingSpecs.All));
            }
            catch (InputException error)
            {
                // Unfinished work must be saved too.
                setUp.AddMistake(command, error.Message);
            }
        }
        return setUp.ToJson(JsonNode.Parse(job.Form.Text("page") ?? "null"));
    }
}
