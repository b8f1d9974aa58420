namespace Kermack.Models;

internal enum ParameterRole
{
    Population,
    Initial,
    Rate,

    /// <summary>Describes how cases are reported, not how they arise.</summary>
    Reporting,

    /// <summary>Follows a table or a calendar.</summary>
    Input,

    /// <summary>Turns a timed move on. No user sees it.</summary>
    Switch,
}

internal sealed record Parameter(string Name, ParameterRole Role, double Value)
{
    public double Lower { get; init; }

    public double Upper { get; init; } = double.PositiveInfinity;

    public bool Fixed { get; init; }

    /// <summary>Whether the model has a line for this initial value.</summary>
    public bool IsDeclared { get; init; }

    /// <summary>An initial value's formula in other parameters.</summary>
    public Expr? Tie { get; init; }

    /// <summary>The name without its group.</summary>
    public string BaseName => Name.Split('[')[0];

    public bool IsTiedTo(int parameter) => Tie is not null && Expr.Leaves([Tie], Op.Parameter).Contains(parameter);
}

/// <summary>Two parameters, of which the first may never be below the second.</summary>
internal sealed record Constraint(int Greater, int Lesser);
