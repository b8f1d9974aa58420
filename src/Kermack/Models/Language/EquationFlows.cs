namespace Kermack.Models;

/// <summary>One compartment's differential equation, and where it stands.</summary>
internal sealed record Equation(int Compartment, Expr Rate, Token At);

/// <summary>
/// Turns differential equations into flows that add up to exactly those equations. Each is multiplied out, and a term
/// that one compartment loses and another gains is a flow between them.
/// </summary>
internal sealed class EquationFlows
{
    private const double Rounding = 1e-12;

    private readonly Algebra algebra = new();
    private readonly ModelParts parts;
    private readonly List<Equation> equations;
    private readonly List<Piece> pieces = [];
    private readonly Dual[] values;

    // These appear in an equation other than their own, so they are no mere tallies.
    private readonly HashSet<int> influential = [];

    public EquationFlows(List<Equation> equations, ModelParts parts)
    {
        (this.equations, this.parts) = (equations, parts);
        values = TrialPoint.Declared(parts);
        foreach (Equation equation in equations)
            influential.UnionWith(Expr.Leaves([equation.Rate], Op.State).Where(other => other != equation.Compartment));
        var terms = equations
            .SelectMany(equation => algebra.Expand(equation.Rate).Select(term => (equation.Compartment, Term: term)))
            .GroupBy(entry => entry.Term.Key);
        // A plain term comes before its shares: sigma * E shows where p * sigma * E comes from.
        foreach (var like in terms.OrderBy(like => like.First().Term.Powers.Count))
            Match(
                like.First().Term.With(1),
                like.ToDictionary(entry => entry.Compartment, entry => entry.Term.Coefficient)
            );
        CheckLooseEnds();
    }

    public IEnumerable<Transition> Flows =>
        pieces
            .GroupBy(piece => (piece.From, piece.To))
            .Select(same => new Transition(
                same.Key.From,
                same.Key.To,
                algebra.Collect(same.Select(piece => piece.Term))
            ))
            .Where(flow => !flow.Rate.IsZero)
            .Select(Checked);

    private void Match(Product term, Dictionary<int, double> gains)
    {
        HashSet<int> factors = algebra.StatesOf(term);
        int[] losers = [.. gains.Keys.Where(i => gains[i] < 0)],
            emptied = Array.FindAll(losers, factors.Contains);
        if (emptied.Length > 1)
            throw At(emptied[1])
                .Error(
                    $"both {Name(emptied[0])} and {Name(emptied[1])} lose {Show(term)}, so it is not clear who moves "
                        + $"where. Check the signs, or write those as flows, like 'A -> B : rate'."
                );
        Piece? whole = pieces.Find(piece => algebra.IsMultiple(term, piece.Term) && IsShareOf(piece, term, gains));
        int? source =
            emptied.Length == 1 && (whole is null || whole.From == emptied[0] || whole.To != emptied[0]) ? emptied[0]
            : whole is not null ? whole.From
            : losers.Length == 1 ? losers[0]
            : null;

        // What a tally gains is counted, and not moved.
        double Excess() => gains.Values.Sum();
        foreach (int tally in gains.Keys.Where(i => gains[i] > 0 && !influential.Contains(i)).Reverse().ToArray())
        {
            if (losers.Length > 0 && gains[tally] <= Excess() + Rounding && gains.Remove(tally, out double counted))
                pieces.Add(new Piece(null, tally, term.With(counted)));
        }
        if (source is { } from && whole is null && Excess() > Rounding)
        {
            int[] gainers = [.. gains.Keys.Where(i => gains[i] > 0)];
            throw Unbalanced(
                gainers[^1],
                $"{Name(from)} loses {Show(term.With(-gains[from]))}, but "
                    + $"{Spelling.List([.. gainers.Select(Name)])} "
                    + $"{Words.Plural(gainers.Length, "gains", "gain")} "
                    + $"{Show(term.With(gainers.Sum(i => gains[i])))}. Correct the term, or write the extra as a "
                    + $"flow, like '-> {Name(gainers[^1])} : rate'."
            );
        }
        foreach ((int to, double gain) in gains.Where(entry => entry.Key != source))
            pieces.Add(new Piece(source, to, term.With(gain)));
        if (source is not null && Math.Abs(Excess()) > Rounding)
            pieces.Add(new Piece(source, null, term.With(-Excess())));
    }

    // A share either takes from where a flow already leads, or is the part of a removal that arrives somewhere.
    private bool IsShareOf(Piece piece, Product term, Dictionary<int, double> gains) =>
        piece.To is { } to
            ? gains.GetValueOrDefault(to) < 0
            : gains.Values.All(gain => gain > 0)
                && !gains.ContainsKey(piece.From!.Value)
                && (algebra.StatesOf(term).Count > 1 || !gains.Keys.Any(DrivesOthers))
                && Value(algebra.Collect([term.With(gains.Values.Sum())])) <= Value(algebra.Collect([piece.Term]));

    private bool DrivesOthers(int compartment) =>
        equations.Exists(other =>
            other.Compartment != compartment
            && Array.Exists(algebra.Expand(other.Rate), term =>
                term.Coefficient < 0 && algebra.StatesOf(term).Contains(compartment)
            )
        );

    // A slip in one of two matching terms leaves a loss and a gain over the same compartments, each without its mate.
    private void CheckLooseEnds()
    {
        foreach (Piece gain in pieces.Where(piece => piece.From is null && piece.Term.Coefficient > 0))
        {
            HashSet<int> factors = algebra.StatesOf(gain.Term);
            if (
                factors.Count > 1
                && factors.Contains(gain.To!.Value)
                && pieces.Exists(other =>
                    other.From is null
                    && other.To != gain.To
                    && other.Term.Key == gain.Term.Key
                    && factors.Contains(other.To!.Value)
                )
            )
                throw Unbalanced(
                    gain.To.Value,
                    $"{Spelling.List([.. factors.Order().Select(Name)])} all gain {Show(gain.Term)}, and nothing "
                        + $"loses it. Check the signs."
                );
            Piece? loss = pieces.Find(piece =>
                piece.To is null
                && piece.From != gain.To
                && factors.Contains(piece.From!.Value)
                && algebra.StatesOf(piece.Term).SetEquals(factors)
            );
            bool isSlip =
                loss is not null
                && (
                    factors.Count > 1
                    || !(
                        DrivesOthers(gain.To!.Value)
                        || pieces.Exists(piece => piece.From == loss.From && piece.To is not null)
                        || CanBeInfected(gain.To.Value)
                    )
                );
            if (isSlip)
            {
                throw Unbalanced(
                    gain.To!.Value,
                    $"{Name(gain.To.Value)} gains {Show(gain.Term)}, which nothing loses, and "
                        + $"{Name(loss!.From!.Value)} loses {Show(loss.Term)}, which nothing gains. Make the two "
                        + $"alike, or write the gain as a flow, like '-> {Name(gain.To.Value)} : rate'."
                );
            }
        }
    }

    private bool CanBeInfected(int compartment) =>
        pieces.Exists(piece => piece.From == compartment && algebra.StatesOf(piece.Term).Count > 1);

    private Transition Checked(Transition flow)
    {
        int place = flow.To ?? flow.From!.Value;
        if (
            Value(flow.Rate) < -Rounding
            && flow.From is { } from
            && flow.To is { } to
            && !Expr.Leaves([flow.Rate], Op.State).Contains(from)
        )
            return new Transition(to, from, -flow.Rate);
        if (Value(flow.Rate) < -Rounding)
            throw Unbalanced(
                place,
                $"the flow '{flow.Describe(parts.Compartments)}' would be {Show(flow.Rate)}, which is negative. "
                    + $"Check the signs."
            );
        HashSet<int> used = Expr.Leaves([flow.Rate], Op.State);
        return flow.From is { } source && used.Count > 0 && !used.Contains(source)
            ? throw At(source)
                .Error(
                    $"{Name(source)} loses {Show(flow.Rate)} even when it is empty. Check the sign, or write this as "
                        + $"a flow, like '{flow.Describe(parts.Compartments)} : rate'."
                )
            : flow;
    }

    private double Value(Expr rate) =>
        new Formula([rate]).Evaluate(TrialPoint.State(parts.Compartments), values, TrialPoint.Time)[0].Value;

    private Token At(int compartment) =>
        (equations.Find(equation => equation.Compartment == compartment) ?? equations[0]).At;

    private InputException Unbalanced(int compartment, string how) =>
        At(compartment).Error($"the equations do not balance: {how}");

    private string Name(int compartment) => parts.Compartments[compartment].Name;

    private string Show(Product term) => Show(algebra.Collect([term]));

    private string Show(Expr rate) => new Printer(parts.Compartments, parts.Parameters, [], Style.Plain).Write(rate);

    private sealed record Piece(int? From, int? To, Product Term);
}
