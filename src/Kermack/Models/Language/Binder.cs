using Indices = System.Collections.Generic.Dictionary<string, int>;

namespace Kermack.Models;

/// <summary>Checks a model's statements and writes out its groups, giving flat lists of its parts.</summary>
internal sealed partial class Binder
{
    private const double DefaultUpperBound = 20;

    private readonly Scope scope;
    private readonly Dictionary<Expr, string> named = [];
    private readonly HashSet<Expr> measures = [];

    public Binder(ModelSyntax syntax, string file, Groups? groups)
    {
        scope = new Scope(groups);
        // An equation declares its compartment, unless a line of compartments has.
        foreach (Definition line in syntax.Equations)
        {
            bool Covers(NameTerm known) =>
                known.At.Text == line.Name.At.Text
                && (
                    known.Subscripts is not [string group]
                    || groups?.IndexOf(group) is not >= 0
                    || line.Name.Subscripts.Contains(group)
                );
            if (!syntax.Compartments.Exists(Covers))
                syntax.Compartments.Add(line.Name);
        }
        if (syntax.Compartments.Count == 0)
            throw new InputException($"{file} has no compartments. Start it with a line like 'compartments S I R'.");
        foreach (NameTerm name in syntax.Compartments)
            scope.Each(name).ForEach(indices => DeclareCompartment(name, indices));
        foreach (ParameterLine line in syntax.Parameters.Where(line => !IsInitialValue(line)))
            DeclareParameter(line);
        foreach (ParameterLine line in syntax.Parameters.Where(IsInitialValue))
            SetInitialValue(line);
        foreach (NameTerm name in syntax.Inputs)
            scope.Each(name).ForEach(indices => DeclareInput(name, indices));
        syntax.Calendars.ForEach(AddCalendar);
        syntax.Lets.ForEach(AddDefinition);
        if (syntax.Equations.Count > 0)
            AddEquations(syntax.Equations);
        syntax.Transitions.ForEach(AddTransition);
        syntax.Moves.ForEach(AddMove);
        if (Transitions.Count == 0)
            throw new InputException($"{file} has no flows. Add a line like 'I -> R : gamma * I'.");
        syntax.Constraints.ForEach(AddConstraint);
        Parts.Infected.UnionWith(Named(syntax.Infected));
        Parts.Susceptible.UnionWith(Named(syntax.Susceptible));
        Parts.People.UnionWith(Named(syntax.People));
        if (syntax.Susceptible.Find(name => Named([name]).Overlaps(Parts.Infected)) is { } both)
            throw both.At.Error($"'{both.At.Text}' is also listed as infected. Remove it from one of the lines.");
        syntax.Observations.ForEach(AddObservation);
        Written = new WrittenModel([.. Transitions], named, measures, [.. syntax.Notes]);
        syntax.Stages.ForEach(AddStages);
    }

    public WrittenModel Written { get; }

    public ModelParts Parts { get; } = new();

    public List<Observable> Observables { get; } = [];

    public List<Constraint> Constraints { get; } = [];

    private List<Compartment> Compartments => Parts.Compartments;

    private List<Parameter> Parameters => Parts.Parameters;

    private List<Transition> Transitions => Parts.Transitions;

    private static bool IsInitialValue(ParameterLine line) =>
        line.Name.At.Text.EndsWith("_init", StringComparison.Ordinal);

    private static void Limit(int count, int most, string things, Token at)
    {
        if (count >= most)
            throw at.Error($"the model has more than {Numbers.Show(most)} {things}, the limit. Use fewer groups.");
    }

    private HashSet<int> Named(List<NameTerm> names)
    {
        HashSet<int> listed = [];
        foreach (NameTerm name in names)
            listed.UnionWith(scope.Each(name).Select(indices => scope.IndexOf(name, indices, Op.State)));
        return listed;
    }

    private void DeclareCompartment(NameTerm name, Indices indices)
    {
        NameTerm initial = name.WithSuffix("_init");
        Limit(Compartments.Count, ModelLimits.Compartments, "compartments", name.At);
        string fullName = scope.FullName(name, indices);
        scope.Define(name, fullName, Expr.State(Compartments.Count));
        scope.Define(initial, scope.FullName(initial, indices), Expr.Parameter(Parameters.Count));
        Compartments.Add(new Compartment(fullName, scope.GroupOf(name, indices), Parameters.Count));
        Parameters.Add(new Parameter(scope.FullName(initial, indices), ParameterRole.Initial, 0));
    }

    private void AddDefinition(Definition line)
    {
        foreach (Indices indices in scope.Each(line.Name))
        {
            Expr value = line is MeasureLine measure ? StartMeasure(measure, indices) : scope.Bind(line.Value, indices);
            string name = scope.FullName(line.Name, indices);
            scope.Define(line.Name, name, value);
            if (value.Arguments.Length > 0 && named.TryAdd(value, name) && line is MeasureLine)
                measures.Add(value);
        }
    }

    private void AddEquations(List<Definition> lines)
    {
        List<Equation> equations = [];
        foreach (Definition line in lines)
        {
            foreach (Indices indices in scope.Each(line.Name))
            {
                int compartment = scope.IndexOf(line.Name, indices, Op.State);
                if (equations.Exists(earlier => earlier.Compartment == compartment))
                    throw line.Name.At.Error($"'{line.Name.At.Text}' has two equations. Add them up, or remove one.");
                equations.Add(new Equation(compartment, scope.Bind(line.Value, indices), line.Name.At));
            }
        }
        Transitions.AddRange(new EquationFlows(equations, Parts).Flows);
        Parts.FirstMeeting = equations
            .Find(equation =>
                Expr.Leaves(Derivative.ByState([equation.Rate], equation.Compartment), Op.State).Count > 0
            )
            ?.At;
        Limit(Transitions.Count - 1, ModelLimits.Transitions, "flows", lines[0].Name.At);
    }

    private void DeclareParameter(ParameterLine line)
    {
        foreach (Indices indices in scope.Each(line.Name))
        {
            Limit(Parameters.Count - Compartments.Count - 1, ModelLimits.Parameters, "parameters", line.Name.At);
            string name = scope.FullName(line.Name, indices);
            scope.Define(line.Name, name, Expr.Parameter(Parameters.Count));
            Parameters.Add(
                Bounded(new Parameter(name, ParameterRole.Rate, Number(line.Value, indices)), line, indices)
            );
        }
    }

    private void SetInitialValue(ParameterLine line)
    {
        foreach (Indices indices in scope.Each(line.Name))
        {
            int index = scope.IndexOf(line.Name, indices, Op.Parameter);
            Parts.StartsAt[index] = line.Name.At;
            Expr value = scope.Bind(line.Value, indices);
            if (line is { IsStart: true, Lower: null } && value.IsConstant)
                Parts.Stated.Add(index);
            if (Expr.InOrder([value]).Exists(node => node.Op is Op.State or Op.Time))
                throw line.Value.At.Error("an initial value can use only numbers and parameters: write I_init, not I.");
            if (
                Expr.Leaves([value], Op.Parameter).Any(used => used == index || Parameters[used].Tie is not null)
                || (!value.IsConstant && Parameters.Exists(other => other.IsTiedTo(index)))
            )
            {
                throw line.Value.At.Error(
                    "an initial value cannot be tied to one that is itself tied. Tie both to a third."
                );
            }
            if (value.IsConstant && value.Value < 0)
                throw line.Value.At.Error("an initial value is a number of people, so it cannot be negative.");
            if (!value.IsConstant && line.Lower is not null)
                throw line.Lower.At.Error("a tied value has no bounds of its own. Remove them, or give a number.");

            var declared = new Parameter(
                Parameters[index].Name,
                ParameterRole.Initial,
                value.IsConstant ? value.Value : 0
            )
            {
                IsDeclared = true,
                Tie = value.IsConstant ? null : value,
            };
            Parameters[index] = line.Lower is null
                ? declared with
                {
                    Fixed = value.IsConstant,
                }
                : Bounded(declared, line, indices);
        }
    }

    private Parameter Bounded(Parameter parameter, ParameterLine line, Indices indices)
    {
        double lower = line.Lower is null ? 0 : Number(line.Lower, indices);
        double upper = line.Upper is null ? DefaultUpperBound : Number(line.Upper, indices);
        if (line.Fixed)
        {
            (lower, upper) = (Math.Min(lower, parameter.Value), Math.Max(upper, parameter.Value));
            return parameter with { Fixed = true, Lower = lower, Upper = upper };
        }
        if (lower >= upper)
            throw line.Lower!.At.Error(
                "the lower bound must be below the upper one. To hold the value, write 'fixed'."
            );
        if (parameter.Value < lower || parameter.Value > upper)
        {
            throw line.Value.At.Error(
                $"{Numbers.Show(parameter.Value)} is outside the range "
                    + $"{Numbers.Exact(lower)}..{Numbers.Exact(upper)}. Write 'fixed' after it, or a range that holds "
                    + "it."
            );
        }
        return parameter with { Lower = lower, Upper = upper };
    }

    private double Number(Term term, Indices indices) =>
        scope.Bind(term, indices) is { IsConstant: true } value
            ? value.Value
            : throw term.At.Error("this must be a plain number. For a value that follows from others, use 'let'.");

    private void AddTransition(TransitionLine line)
    {
        List<Indices> all = scope.Each(line.From, line.To);
        foreach (Indices indices in all)
        {
            Limit(Transitions.Count, ModelLimits.Transitions, "flows", line.Arrow);
            (int? from, int? to) = Ends(line.From, line.To, indices);
            if (from == to && all.Count == 1)
                throw line.Arrow.Error("this flow ends where it starts. Name another compartment on one side.");
            if (from != to)
                Transitions.Add(new Transition(from, to, scope.Bind(line.Rate, indices)));
        }
    }

    private (int? From, int? To) Ends(NameTerm? from, NameTerm? to, Indices indices) =>
        (
            from is null ? null : scope.IndexOf(from, indices, Op.State),
            to is null ? null : scope.IndexOf(to, indices, Op.State)
        );

    private void AddStages(StagesLine line)
    {
        Token at = line.Compartment.At;
        foreach (Indices indices in scope.Each(line.Compartment))
        {
            int compartment = scope.IndexOf(line.Compartment, indices, Op.State),
                before = Compartments.Count;
            double count = Number(line.Count, indices);
            if (count < 1 || count != Math.Floor(count) || before + count - 1 > ModelLimits.Compartments)
                throw line.Count.At.Error(
                    $"give a whole number of stages, from 1 to {ModelLimits.Compartments - before + 1}."
                );
            if (!Parts.StagesAt.TryAdd(compartment, at))
                throw at.Error($"'{at.Text}' is given stages twice. Remove one of the lines.");
            StageExpansion.Apply(compartment, (int)count, at, Compartments, Transitions, Observables);
            foreach (HashSet<int> listed in new[] { Parts.Infected, Parts.People })
            {
                if (listed.Contains(compartment))
                    listed.UnionWith(Enumerable.Range(before, Compartments.Count - before));
            }
        }
    }

    private void AddConstraint(ConstraintLine line)
    {
        foreach (Indices indices in scope.Each(line.Greater, line.Lesser))
        {
            int greater = scope.IndexOf(line.Greater, indices, Op.Parameter);
            int lesser = scope.IndexOf(line.Lesser, indices, Op.Parameter);
            if (Parameters[greater].Role != ParameterRole.Rate || Parameters[lesser].Role != ParameterRole.Rate)
                throw line.Greater.At.Error("a constraint orders two rates. An initial value can be tied instead.");
            Limit(Constraints.Count, ModelLimits.Parameters, "constraints", line.Greater.At);
            HashSet<int> below = [lesser];
            for (int known = 0; known < below.Count; )
            {
                known = below.Count;
                below.UnionWith([.. Constraints.Where(c => below.Contains(c.Greater)).Select(c => c.Lesser)]);
            }
            if (below.Contains(greater))
                throw line.Greater.At.Error("the constraints run in a circle. Use one parameter for equal values.");
            if (Parameters[greater].Value < Parameters[lesser].Value)
                throw line.Greater.At.Error("the parameters' own values break this constraint. Change one of them.");
            Constraints.Add(new Constraint(greater, lesser));
        }
    }

    private void AddObservation(Definition line)
    {
        scope.Flow = (flow, indices) =>
        {
            (int? from, int? to) = Ends(flow.From, flow.To, indices);
            int[] matches =
            [
                .. Enumerable
                    .Range(0, Transitions.Count)
                    .Where(k => Transitions[k].From == from && Transitions[k].To == to),
            ];
            if (matches.Length > 0)
                return Expr.Sum(matches.Select(Expr.Slot));
            string known = Spelling.List([.. Transitions.Select(t => t.Describe(Compartments)).Distinct()], 8);
            throw flow.At.Error($"the model has no such flow. It has: {known}.");
        };
        List<Indices> all = scope.Each(line.Name);
        List<Expr> values = all.ConvertAll(indices => scope.Bind(line.Value, indices));
        List<string> names = all.ConvertAll(indices => scope.FullName(line.Name, indices));
        if (line.Name.Subscripts is [string index] && all[0].ContainsKey(index))
        {
            values.Insert(0, Expr.Sum(values));
            names.Insert(0, line.Name.At.Text);
        }
        if (Observables.Exists(earlier => names.Contains(earlier.Name)))
            throw line.Name.At.Error($"'{line.Name.At.Text}' is observed twice. Rename or remove one of them.");
        Limit(Observables.Count + names.Count - 1, ModelLimits.Observations, "observations", line.Name.At);
        Observables.AddRange(names.Select((name, i) => Observable.Of(name, values[i], Transitions)));
    }
}
