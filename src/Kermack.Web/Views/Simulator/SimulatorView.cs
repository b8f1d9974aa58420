using Kermack.Reports;
using Kermack.Web.Server;

namespace Kermack.Web.Views;

/// <summary>The simulator, which needs no data. It runs at every move of a slider.</summary>
internal static class SimulatorView
{
    private const int MostKept = 4;

    public static Reply Show(Job job)
    {
        (SimulatorControls controls, Lecture lecture, string command) = Run(job);
        Reply reply = View.Result(
            LectureSection.Render(lecture),
            command,
            [
                Download.Csv("The curves", "simulation", text => ResultCsv.Write(text, lecture.Chance ?? lecture.Run)),
                .. controls.Files,
            ]
        );
        return reply.And(json =>
        {
            json.Object("values", () => controls.Values.ToList().ForEach(dial => json.Number(dial.Key, dial.Value)));
            json.Objects("others", controls.Dials.Others, other =>
            {
                json.WriteString("name", other.Name);
                json.WriteString("meaning", Wording.Meaning(controls.Chosen, other.Name));
                json.Number("value", other.Value);
                json.Number("lower", other.Lower);
                json.Number("upper", other.Upper);
            });
        });
    }

    public static Reply Handout(Job job)
    {
        (_, Lecture lecture, string command) = Run(job);
        const string title = "A simulated outbreak";
        Markup body = Markup.Join(
            Blocks.Heading(title, lecture.Story),
            LectureSection.Render(lecture),
            Blocks.Command(command)
        );
        return View.Result(
            Markup.Empty,
            null,
            new Download("The handout", "handout.html", Document.Render(title, body))
        );
    }

    private static (SimulatorControls Controls, Lecture Lecture, string Command) Run(Job job)
    {
        // Each kept curve comes as the list of the controls that made it.
        string[] kept = [.. job.Form.Texts("kept").TakeLast(MostKept)];
        KeptRun[] others = job.Upload.Remember(string.Join('\n', kept), () => Array.ConvertAll(kept, fields =>
            {
                var earlier = new SimulatorControls(job.With(fields));
                return new KeptRun(earlier.Story, earlier.Run(earlier.Given));
            }));
        var controls = new SimulatorControls(job);
        bool byChance = job.Form.Flag("chance");
        var lecture = new Lecture(controls.Story, controls.Run(controls.Given), others)
        {
            Chance = byChance ? controls.Run(controls.GivenByChance) : null,
            Lockdown = controls.Lockdown,
            Shown = Choices.Parse<LectureCurves>(job.Form.Text("show") ?? "everyone", "show"),
        };
        return (controls, lecture, View.CommandLine("simulate", byChance ? controls.GivenByChance : controls.Given));
    }
}
