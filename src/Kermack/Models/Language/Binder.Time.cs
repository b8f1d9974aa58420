using Indices = System.Collections.Generic.Dictionary<string, int>;

namespace Kermack.Models;

// These statements say when things happen. Each becomes a parameter that is switched, or an ordinary flow, so that no
// solver needs to know of it.
internal sealed partial class Binder
{
    // A share p is moved by a hazard of -log(1 - p) over an instant. That is infinite for 1, so this much stays behind.
    private const double LeastLeft = 1e-12;

    // A measure is set off as its level is passed by this share, and takes hold over this time: about three minutes.
    // Both are smooth, so that derivatives carry through.
    private const double LevelWidth = 1e-4,
        OnsetTime = 2e-3;

    public List<Calendar> Calendars { get; } = [];

    public List<TimedMove> Moves { get; } = [];

    private static Expr SmoothStep(Expr x)
    {
        Expr within = Expr.Min(Expr.Max(x, 0), 1);
        return within * within * (3 - 2 * within);
    }

    private int DeclareSwitched(string name, ParameterRole role, Token at)
    {
        Limit(Parameters.Count - Compartments.Count - 1, ModelLimits.Parameters, "parameters", at);
        Parameters.Add(
            role == ParameterRole.Switch
                ? new Parameter(name, role, 0) { Fixed = true }
                : new Parameter(name, role, 1) { Fixed = true, Lower = double.NegativeInfinity }
        );
        return Parameters.Count - 1;
    }

    private int DeclareInput(NameTerm name, Indices indices)
    {
        string fullName = scope.FullName(name, indices);
        scope.Define(name, fullName, Expr.Parameter(Parameters.Count));
        return DeclareSwitched(fullName, ParameterRole.Input, name.At);
    }

    private Repetition RepetitionOf(Term every) =>
        every is NameTerm { At.Text: "year" } ? Repetition.Yearly
        : Number(every, []) is >= 1 and var period ? new Repetition(period)
        : throw every.At.Error("it can repeat at most once a day. Give a number of days, or 'year'.");

    private void AddCalendar(CalendarLine line)
    {
        Repetition every = RepetitionOf(line.Every);
        foreach (Indices indices in scope.Each(line.Name))
        {
            double[] edges = Array.ConvertAll(line.Edges, edge => Number(edge, indices));
            for (int i = 0; i < edges.Length; i++)
            {
                if (edges[i] < (i == 0 ? 0 : edges[i - 1]) || edges[i] > every.Longest)
                    throw line.Edges[i]
                        .At.Error(
                            $"the days must rise from 0 to at most {Numbers.Show(every.Longest)}. Write a span that "
                                + $"runs over the end as two."
                        );
            }
            Calendars.Add(new Calendar(DeclareInput(line.Name, indices), edges, every));
        }
    }

    private void AddMove(MoveLine line)
    {
        Token at = line.Flow.Arrow;
        int first = Transitions.Count,
            on = DeclareSwitched($"(move on line {at.Line.Number})", ParameterRole.Switch, at);
        AddTransition(line.Flow);
        List<Expr> shares = [];
        for (int k = first; k < Transitions.Count; k++)
        {
            Transition move = Transitions[k];
            Expr amount = move.Rate;
            if (Expr.Leaves([amount], Op.State).Count > 0)
            {
                Expr? share = move.From is { } from ? StageExpansion.PerPerson(amount, from) : null;
                if (share is null || Expr.Leaves([share], Op.State).Count > 0)
                    throw line.Flow.Rate.At.Error(
                        "what moves must be a number of people, or a share of where they come from, as in 0.4 * S."
                    );
                shares.Add(share);
                amount = -Expr.Apply(Op.Log, Expr.Max(1 - share, LeastLeft)) * Expr.State(move.From!.Value);
            }
            Transitions[k] = move with { Rate = Expr.Parameter(on) * amount, IsInstant = true };
        }
        Moves.Add(
            new TimedMove(
                on,
                line.When,
                line.Every is null ? null : RepetitionOf(line.Every),
                [.. shares],
                shares.Count < Transitions.Count - first
            )
        );
    }

    // The timer stands still until the level is passed, and from then on keeps itself running.
    private Expr StartMeasure(MeasureLine line, Indices indices)
    {
        Expr above = scope.Bind(line.Value, indices),
            below = scope.Bind(line.Lesser, indices),
            timer = Expr.State(Compartments.Count);
        DeclareCompartment(line.Name.WithSuffix("_days"), indices);
        Compartments[^1] = Compartments[^1] with { IsTimer = true };
        Expr excess = (above - below) / (Expr.Apply(Op.Abs, above) + Expr.Apply(Op.Abs, below) + LeastLeft);
        Transitions.Add(
            new Transition(null, timer.Index, SmoothStep(Expr.Max(excess / LevelWidth, timer / LevelWidth)))
        );
        Expr begun = SmoothStep(timer / OnsetTime);
        if (line.Length is null)
            return begun;
        Expr length = scope.Bind(line.Length, indices);
        return length is { IsConstant: true, Value: <= 0 } || Expr.Leaves([length], Op.State).Count > 0
            ? throw line.Length.At.Error("a measure must last for a number of days above zero, or for a parameter.")
            : begun - SmoothStep((timer - length) / OnsetTime);
    }
}
