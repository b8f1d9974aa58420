namespace Kermack.Models;

/// <summary>
/// R0 as a formula in the parameters. The next-generation matrix is written out by following each new case through its
/// stages. Its largest eigenvalue has a short form only in some cases, so each form is tried against the number.
/// </summary>
internal static class R0Formula
{
    private const int MostInfected = 40,
        MostKindsOfCase = 4,
        TrialPoints = 4;

    public static Expr? Of(Model model)
    {
        int[] infected = model.Infection.Infected,
            entered = [.. model.Infection.Infections.Select(flow => flow.To!.Value).Distinct()];
        if (entered.Length is 0 or > MostKindsOfCase || infected.Length > MostInfected || model.Groups is not null)
            return null;
        Expr[] free = InfectionFree(model);
        var algebra = new Algebra();
        Expr Simple(Expr formula) => algebra.Collect(algebra.Expand(formula));
        Expr AtStart(Expr leaf) =>
            leaf.Op == Op.State ? free[leaf.Index]
            : leaf.Op == Op.Time || model.AllParameters[leaf.Index].Role == ParameterRole.Switch ? Expr.Zero
            : leaf;
        Expr PerPerson(Expr rate, int of) => Simple(Derivative.ByState([rate], of)[0].With(AtStart));

        Expr[][] moves = Array.ConvertAll(infected, to =>
            Array.ConvertAll(infected, from => PerPerson(model.Derivatives[to] - model.Infection.RateInto(to), from))
        );
        var matrix = new Expr[entered.Length][];
        for (int kind = 0; kind < entered.Length; kind++)
        {
            if (Stays(moves, Array.IndexOf(infected, entered[kind]), Simple) is not { } stays)
                return null;
            matrix[kind] = Array.ConvertAll(entered, into =>
                Simple(
                    Expr.Sum(infected.Select((from, k) => PerPerson(model.Infection.RateInto(into), from) * stays[k]))
                )
            );
        }
        Expr[] own = [.. matrix.Select((row, kind) => row[kind])];
        // Cases of all kinds may be alike, or be strains that never mix, or be hosts and vectors in turn.
        Expr[] forms =
        [
            Simple(Expr.Sum(own)),
            own.Where(one => !one.IsZero).DefaultIfEmpty(Expr.Zero).Aggregate(Expr.Max),
            Expr.Apply(Op.Sqrt, Simple(matrix[0][^1] * matrix[^1][0])),
        ];
        return Array.Find(forms, form =>
            Enumerable.Range(0, TrialPoints).All(point => Agrees(model, form, free, point))
        );
    }

    // This is the time that a new case spends in each infected compartment, or null if cases can go round in a circle.
    private static Expr[]? Stays(Expr[][] moves, int first, Func<Expr, Expr> simple)
    {
        var stays = new Expr[moves.Length];
        List<int> left = [.. Enumerable.Range(0, moves.Length)];
        while (left.Count > 0)
        {
            int at = left.FindIndex(to => left.TrueForAll(from => from == to || moves[to][from].IsZero));
            if (at < 0)
                return null;
            int next = left[at];
            Expr arrivals = Expr.Sum(
                moves[next].Select((rate, from) => left.Contains(from) ? Expr.Zero : rate * stays[from])
            );
            stays[next] = simple((arrivals + (next == first ? 1 : 0)) / simple(-moves[next][next]));
            left.RemoveAt(at);
        }
        return stays;
    }

    private static Expr[] InfectionFree(Model model)
    {
        var free = new Expr[model.Compartments.Length];
        Array.Fill(free, Expr.Zero);
        int rest = model.Infection.Census.Remainder[0];
        if (model.Infection.Homes[rest] is [int home])
            rest = home;
        free[rest] = Expr.Parameter(Model.PopulationIndex);
        foreach (int other in model.Infection.Susceptibility.Naive.Where(i => i != rest))
        {
            int start = model.Compartments[other].Initial;
            free[other] = model.AllParameters[start].Tie ?? Expr.Parameter(start);
            free[rest] -= model.RemainderOf(other) is null ? Expr.Zero : free[other];
        }
        return free;
    }

    private static bool Agrees(Model model, Expr form, Expr[] free, int point)
    {
        Dual[] parameters = TrialPoint.Parameters(model.Parts, point);
        for (int i = 0; i < parameters.Length; i++)
            parameters[i] = model.AllParameters[i].Role == ParameterRole.Switch ? 0 : parameters[i];
        double number = model
            .NextGeneration.BasicNumber(new Formula(free).Evaluate([], parameters, 0), parameters)
            .Value;
        return Math.Abs(new Formula([form]).Evaluate([], parameters, 0)[0].Value / number - 1) < 1e-9;
    }
}
