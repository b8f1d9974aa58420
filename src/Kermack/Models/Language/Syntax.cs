namespace Kermack.Models;

/// <summary>An expression as written, before its names are looked up.</summary>
internal abstract record Term(Token At);

internal sealed record NumberTerm(Token At, double Value) : Term(At);

/// <summary>A name, with its subscripts if it has any: <c>beta</c>, <c>S[i]</c>, <c>C[i,j]</c>.</summary>
internal sealed record NameTerm(Token At, string[] Subscripts) : Term(At)
{
    public NameTerm WithSuffix(string suffix) => this with { At = At with { Text = At.Text + suffix } };
}

/// <summary>An operator or a function, named by its token.</summary>
internal sealed record CallTerm(Token At, Term[] Arguments) : Term(At);

internal sealed record FlowTerm(Token At, NameTerm? From, NameTerm? To) : Term(At);

internal record Definition(NameTerm Name, Term Value);

/// <summary>
/// A name that is 1 from when its value first exceeds the lesser one, for a length of time or for ever.
/// </summary>
internal sealed record MeasureLine(NameTerm Name, Term Value, Term Lesser, Term? Length) : Definition(Name, Value);

internal sealed record CalendarLine(NameTerm Name, Term[] Edges, Term Every);

internal sealed record MoveLine(Token When, Term? Every, TransitionLine Flow);

internal sealed record ParameterLine(NameTerm Name, Term Value, bool Fixed, Term? Lower, Term? Upper)
{
    /// <summary>Whether it is written like <c>S(0) = 990</c>.</summary>
    public bool IsStart { get; init; }
}

internal sealed record TransitionLine(Token Arrow, NameTerm? From, NameTerm? To, Term Rate);

internal sealed record StagesLine(NameTerm Compartment, Term Count);

internal sealed record ConstraintLine(NameTerm Greater, NameTerm Lesser);

/// <summary>The statements of a model, by kind and in the order written.</summary>
internal sealed class ModelSyntax
{
    public List<NameTerm> Compartments { get; } = [];

    public List<NameTerm> Infected { get; } = [];

    public List<NameTerm> Susceptible { get; } = [];

    public List<NameTerm> People { get; } = [];

    public List<ParameterLine> Parameters { get; } = [];

    public List<Definition> Lets { get; } = [];

    public List<TransitionLine> Transitions { get; } = [];

    public List<Definition> Observations { get; } = [];

    public List<ConstraintLine> Constraints { get; } = [];

    public List<StagesLine> Stages { get; } = [];

    public List<Definition> Equations { get; } = [];

    public List<NameTerm> Inputs { get; } = [];

    public List<CalendarLine> Calendars { get; } = [];

    public List<MoveLine> Moves { get; } = [];

    /// <summary>The lines that say what equations cannot, as they were typed.</summary>
    public List<string> Notes { get; } = [];
}
