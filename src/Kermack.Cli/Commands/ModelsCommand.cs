using Kermack.Cli.Output;
using Kermack.Models;
using Kermack.Reports;

namespace Kermack.Cli.Commands;

internal sealed class ModelsCommand()
    : CommandBase(
        "models",
        "List the built-in models, print one, check a model file, or give its equations and flow diagram.",
        "kermack models seir > mine.model"
    )
{
    private static readonly OptionSpec ModelName = new(
        "NAME",
        ValueKind.InputPath,
        "NAME",
        "A built-in model to print, or a model file to check."
    )
    {
        IsOptional = true,
    };

    private static readonly OptionSpec AsEquations = OptionSpec.Flag(
            "--equations",
            "Print its differential equations, and R0 as a formula if that is short."
        ),
        AsLatex = OptionSpec.Flag("--latex", "Print the same as LaTeX.");

    private static readonly OptionSpec Diagram = OutputSpecs.FigureFile with
    {
        Help = "Draw its flows: an .svg image, or an .html page with the equations too.",
    };

    public override OptionSpec[] Options =>
        [
            ModelName,
            ModelSpecs.GroupsFile with
            {
                Help = "The groups with which to check a model that has them.",
            },
            AsEquations,
            AsLatex,
            Diagram,
            OutputSpecs.Json,
        ];

    public override int Run(GivenOptions given, Terminal terminal)
    {
        if (terminal.Kept is not { } kept)
            return Show(given, terminal);
        using var json = new StringWriter();
        Show(given.Without(Diagram), terminal with { Out = json, Kept = null });
        kept.Keep(json.ToString(), () => Show(given.Without(OutputSpecs.Json), terminal));
        return ExitCode.Success;
    }

    private static int Show(GivenOptions given, Terminal terminal)
    {
        bool json = given.Has(OutputSpecs.Json),
            describes = given.Has(AsEquations) || given.Has(AsLatex) || given.Has(Diagram);
        if (given[ModelName]?.Text is not { } name)
        {
            if (describes)
                throw new InputException("Equations and diagrams are of one model. Name it, such as seir.");
            terminal.Out.WriteLine(json ? ResultJson.OfBuiltInModels(Model.BuiltInNames) : List());
            return ExitCode.Success;
        }

        // A built-in model can be read without the groups that running it would need.
        Groups? groups = ModelSpecs.ReadGroups(given);
        if (describes)
            Describe(Model.Load(name, groups), given, terminal);
        else if (
            Model.BuiltInNames.Contains(name.ToLowerInvariant())
            && groups is null
            && (!json || BuiltInModels.HasGroups(name))
        )
            terminal.Out.WriteLine(json ? ResultJson.OfBuiltInModels([name]) : Model.BuiltInText(name).TrimEnd());
        else
            terminal.Out.WriteLine(json ? ResultJson.Of(Model.Load(name, groups)) : Parts(Model.Load(name, groups)));
        terminal.Warn(groups?.Warnings ?? []);
        return ExitCode.Success;
    }

    private static void Describe(Model model, GivenOptions given, Terminal terminal)
    {
        if (given[Diagram]?.Text is { } path)
        {
            Markup diagram = FlowDiagram.Draw(model)
                ?? throw new InputException(
                    $"{model.Name} has more than {FlowDiagram.MostBoxes} compartments, too many to draw. "
                        + $"Write chains with 'stages', or use {Option.Equations}."
                );
            string drawn =
                path == "-" || Figure.IsSvg(path)
                    ? diagram.ToString()
                    : Document.Render(
                        model.Name,
                        Markup.Join(Blocks.Heading(model.Name, model.Description), ModelSection.Render(model))
                    );
            terminal.Write(path, writer => writer.Write(drawn));
        }
        if (given.Has(OutputSpecs.Json))
        {
            terminal.Out.WriteLine(ResultJson.Of(model));
            return;
        }
        if (given.Has(AsEquations))
        {
            Array.ForEach(Equations.Lines(model), terminal.Out.WriteLine);
            if (Equations.R0(model) is { } r0)
                terminal.Out.WriteLine($"# R0 = {r0}");
        }
        if (given.Has(AsLatex))
            terminal.Out.WriteLine(Equations.Latex(model));
    }

    private static string Names(Model model, IEnumerable<int> compartments) =>
        Spelling.List([
            .. compartments.Where(i => i < model.Declared.Length).Order().Select(i => model.Compartments[i].Name),
        ]);

    private static string List()
    {
        string models = string.Join(
            '\n',
            Model.BuiltInNames.Select(name => $"{name, -13}{BuiltInModels.Describe(Model.BuiltInText(name))}")
        );
        Message more = $"Given a name, {new CommandMention("models")} prints one. Save and edit it to make your own.";
        return $"{models}\n\n{more.ToString()}";
    }

    private static string Parts(Model model) =>
        string.Join(
            '\n',
            $"{model.Name} has no mistakes that Kermack can find.",
            $"Compartments  {Spelling.List(model.CompartmentNames)}",
            $"People        {Names(model, model.Infection.Census.Hosts)}",
            $"Susceptible   {(model.Infection.Susceptibility.Naive is { Count: > 0 } naive ? Names(model, naive) : "none")}",
            $"Infected      {(model.InfectedNames.Count > 0 ? Spelling.List(model.InfectedNames) : "none, so no R0")}",
            $"Parameters    {Spelling.List([.. model.Parameters.Select(p => p.Name + (p.Fixed ? " (fixed)" : ""))])}",
            $"Observations  {Spelling.List(model.ObservationNames)}"
                + (Equations.R0(model) is { } r0 ? $"\nR0            {r0}" : "")
        );
}
