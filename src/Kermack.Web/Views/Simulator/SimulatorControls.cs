using Kermack.Models;
using Kermack.Reports;
using Kermack.Studies;
using Kermack.Web.Server;

namespace Kermack.Web.Views;

/// <summary>Turns the simulator's sliders into the options of <c>kermack simulate</c>, and runs them.</summary>
internal sealed class SimulatorControls
{
    private const int ChanceRuns = 200,
        MostDays = 10_000;

    private readonly Job job;
    private readonly ModelControls chosen;
    private readonly List<string> story = [];
    private Model model;

    public SimulatorControls(Job job)
    {
        (this.job, chosen) = (job, new ModelControls(job, "sir"));
        (model, Dials) = (chosen.Model, ModelDials.Of(chosen.Model, chosen.Inputs));
        story.Add(model.Name);
        Given = chosen
            .AddFilesTo(new GivenOptions(() => job.Upload.File).With(SimulationSpecs.ModelName, model.Name))
            .With(
                SimulationSpecs.Days,
                Numbers.Exact(Math.Ceiling(Number("days", "Days to run", 200, least: 1, MostDays)))
            );
        if (!Dials.HasOwnPopulation)
            Given = Given.With(
                SimulationSpecs.Population,
                Numbers.Exact(Math.Round(Number("population", "Population", 100_000, least: 1)))
            );
        if (chosen.Inputs is { } inputs)
            Given = Given.With(ModelSpecs.Origin, inputs.Times[0]);
        Given = Given.With(ModelSpecs.Set, [.. Disease()]);
        AddVaccination();
        AddLockdown();
    }

    public ModelDials Dials { get; }

    /// <summary>The value of each slider that bears on this model.</summary>
    public Dictionary<string, double> Values { get; } = [];

    /// <summary>The options of the run without chance.</summary>
    public GivenOptions Given { get; private set; }

    public GivenOptions GivenByChance =>
        job
            .Form.AddTo(Given, [ModelSpecs.Seed])
            .With(SimulationSpecs.Stochastic)
            .With(SimulationSpecs.Runs, $"{ChanceRuns}");

    public ShadedDays? Lockdown { get; private set; }

    public Model Chosen => chosen.Model;

    /// <summary>The main settings in a few words.</summary>
    public string Story => string.Join(", ", story);

    public IEnumerable<Download> Files =>
        model == chosen.Model
            ? chosen.Files
            : chosen.Files.Prepend(new($"The model with vaccination ({model.Name})", model.Name, model.Text));

    public SimulationResult Run(GivenOptions given) => Simulation.Run(SimulationSpecs.Read(given, model), job.Cancel);

    private double Number(string name, string label, double usual, double least = 0, double most = double.MaxValue)
    {
        // After an edit of the model, the page asks for its own values in place of some sliders'.
        double value =
            job.Form.Text(name) is { } text && !job.Form.Texts("own").Contains(name)
                ? Numbers.Parse(text, label)
                : usual;
        if (value < least || value > most)
        {
            string range =
                most == double.MaxValue
                    ? $"{Numbers.Show(least)} or more"
                    : $"from {Numbers.Show(least)} to {Numbers.Show(most)}";
            throw new InputException($"{label} is {Numbers.Show(value)}, but must be {range}.");
        }
        return Values[name] = value;
    }

    private IEnumerable<string> Disease()
    {
        const double shortestDays = 0.01;
        if (Dials.R0 is { } own)
        {
            double r0 = Number("r0", "R0", Math.Round(own, 6));
            story.Add($"R0 {Numbers.Show(r0)}");
            yield return $"R0={Numbers.Exact(r0)}";
        }
        foreach (ModelDials.Period period in Dials.Periods)
        {
            double days = Number(period.Dial, $"The {period.Dial} period", period.OwnDays, shortestDays);
            story.Add($"{period.Dial} {Numbers.Show(days)} d");
            yield return period.Setting(days);
        }
        if (Dials.Seed is { } seed)
            yield return $"{seed.Name}={Numbers.Exact(Number("first-cases", "First cases", 10))}";
        foreach (Parameter other in Dials.Others)
        {
            double value = Number($"rate:{other.Name}", other.Name, other.Value, Math.Min(0, other.Lower));
            if (new Slider(other with { Fixed = true }, value, IsHeld: true).IsAsGiven)
                continue;
            story.Add($"{other.Name} {Numbers.Show(value)}");
            yield return $"{other.Name}={Numbers.Exact(value)}";
        }
    }

    private void AddVaccination()
    {
        if (model.Infection.Infections.Length == 0)
            return;
        double before = Number("vaccinated", "The percentage vaccinated", 0, most: 100),
            daily = Number("campaign", "The percentage vaccinated each day", 0, most: 100),
            from = Number("campaign-from", "The day on which vaccination starts", 0);
        if (before == 0 && daily == 0)
            return;
        var vaccination = Vaccination.For(model);
        if (before > 0)
        {
            var start = Run(Given.With(SimulationSpecs.Days, "1"))
                .Compartments.ToDictionary(curve => curve.Name, curve => curve.Values[0]);
            // Rounding down keeps the compartments from adding up to more than the population.
            Add(
                ModelSpecs.Set,
                vaccination
                    .Start(before / 100, start)
                    .Select(own => $"{own.Name}={Numbers.Exact(Math.Floor(own.People + 1e-6))}")
            );
            story.Add($"{Numbers.Show(before)}% vaccinated");
        }
        if (daily > 0)
        {
            Add(ModelSpecs.KnownChange, [$"{vaccination.Rate}={Share(daily)} from {Numbers.Exact(from)}"]);
            story.Add($"{Numbers.Show(daily)}% vaccinated a day from day {Numbers.Show(from)}");
        }
        model = vaccination.Model;
        Given = Given.With(SimulationSpecs.ModelName, model.Name);
    }

    private void AddLockdown()
    {
        if (model.Infection.Transmission.Length == 0)
            return;
        double cut = Number("lockdown", "The cut in contacts", 0, most: 100),
            from = Number("lockdown-from", "The day on which the lockdown starts", 30),
            days = Number("lockdown-days", "The length of the lockdown", 30);
        if (cut == 0 || days == 0)
            return;
        Lockdown = new(from, from + days, $"contacts −{Numbers.Show(cut)}%");
        Add(
            ModelSpecs.KnownChange,
            [$"R0*{Share(100 - cut)} from {Numbers.Exact(from)} to {Numbers.Exact(from + days)}"]
        );
        story.Add($"contacts −{Numbers.Show(cut)}% on days {Numbers.Show(from)} to {Numbers.Show(from + days)}");
    }

    private static string Share(double percent) => Numbers.Exact(Math.Round(percent / 100, 10));

    private void Add(OptionSpec option, IEnumerable<string> texts) =>
        Given = Given.With(option, [.. Given[option]?.Texts ?? [], .. texts]);
}
