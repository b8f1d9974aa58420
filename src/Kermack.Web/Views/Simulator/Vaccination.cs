using Kermack.Models;

namespace Kermack.Web.Views;

/// <summary>
/// How a model vaccinates: by its own flows at the rate <c>vaccination</c>, or else by flows that are added to it,
/// into a compartment whose people are wholly immune.
/// </summary>
/// <param name="Flows">The flows out of the susceptible compartments.</param>
internal sealed record Vaccination(Model Model, Transition[] Flows, string Rate)
{
    private const string UsualRate = "vaccination";

    /// <summary>The name under which a model with added flows is offered, as the command needs it as a file.</summary>
    public const string FileName = "vaccinated.model";

    public static Vaccination? OwnOf(Model model) =>
        FlowsAt(model, UsualRate) is [_, ..] flows ? new(model, flows, UsualRate) : null;

    public static Vaccination For(Model model) =>
        model.Cached(typeof(Vaccination), () => OwnOf(model) ?? AddedTo(model));

    /// <summary>The initial values with this share of the susceptible vaccinated.</summary>
    /// <param name="start">The people in each compartment, by name, without vaccination.</param>
    public IEnumerable<(string Name, double People)> Start(double share, IReadOnlyDictionary<string, double> start)
    {
        double Before(int compartment) => start.GetValueOrDefault(Model.Compartments[compartment].Name);
        string Initial(int compartment) => Model.AllParameters[Model.Compartments[compartment].Initial].Name;

        foreach (var into in Flows.GroupBy(flow => flow.To!.Value, flow => flow.From!.Value))
        {
            yield return (Initial(into.Key), Before(into.Key) + share * into.Sum(Before));
            foreach (int from in into.Where(from => !Model.Compartments[from].IsRemainder))
                yield return (Initial(from), (1 - share) * Before(from));
        }
    }

    private static Transition[] FlowsAt(Model model, string rate) =>
        [
            .. model
                .Transitions.Where(flow =>
                    flow is { From: { } from, To: not null }
                    && model.Infection.Susceptibility.Naive.Contains(from)
                    && Expr.Leaves([flow.Rate], Op.Parameter).Any(i => model.AllParameters[i].BaseName == rate)
                    && !model.Infection.Infections.Contains(flow)
                )
                .DistinctBy(flow => flow.From),
        ];

    private static Vaccination AddedTo(Model model)
    {
        string[] words = model.Text.Split(
            model.Text.Where(letter => !char.IsLetterOrDigit(letter) && letter != '_').Distinct().ToArray()
        );
        string Unused(string name) => words.Contains(name) ? Unused(name + "x") : name;

        string[] susceptible =
        [
            .. model
                .Infection.Susceptibility.Naive.Where(model.Infection.IsHost)
                .Order()
                .Select(i =>
                    model.Compartments[i].Name.Split('[') is [var stem, _] ? $"{stem}[i]" : model.Compartments[i].Name
                )
                .Distinct(),
        ];
        string rate = Unused(UsualRate),
            immune = Unused("V") + (susceptible.Any(name => name.Contains('[')) ? "[i]" : "");
        bool listsPeople = model
            .Text.Split('\n')
            .Any(line => line.TrimStart().StartsWith("people ", StringComparison.Ordinal));
        string[] lines =
        [
            model.Text.TrimEnd(),
            .. model.Text.Contains("compartments", StringComparison.Ordinal)
                ? []
                : new[] { $"compartments {string.Join(' ', model.Declared.Select(own => own.Name))}" },
            $"compartments {immune}",
            .. listsPeople ? new[] { $"people {immune}" } : [],
            $"parameter {rate} = 0 fixed   # share of the susceptible made immune each day",
            .. susceptible.Select(name => $"{name} -> {immune} : {rate} * {name}"),
        ];
        Model wider = Model.Parse(string.Join('\n', lines) + "\n", FileName, model.Groups);
        return new(wider, FlowsAt(wider, rate), rate);
    }
}
