namespace Kermack.Models;

/// <summary>Symbolic differentiation.</summary>
internal static class Derivative
{
    /// <summary>The derivatives with respect to one compartment.</summary>
    public static Expr[] ByState(Expr[] roots, int state) =>
        Along(roots, leaf => leaf.Op == Op.State && leaf.Index == state ? Expr.One : Expr.Zero);

    /// <summary>The directional derivatives, given the derivative of each leaf along that direction.</summary>
    public static Expr[] Along(Expr[] roots, Func<Expr, Expr> derivativeOfLeaf) =>
        Expr.Map<Expr>(roots, (node, derivatives) => node.IsConstant ? Expr.Zero
            : derivatives.Length == 0 ? derivativeOfLeaf(node)
            : Rule(node, node.Arguments, derivatives));

    private static Expr Rule(Expr node, Expr[] x, Expr[] dx) =>
        node.Op switch
        {
            Op.Add => dx[0] + dx[1],
            Op.Multiply => dx[0] * x[1] + x[0] * dx[1],
            Op.Divide => (dx[0] - node * dx[1]) / x[1],
            Op.Power => Chain(dx[0], x[1] * Expr.Power(x[0], x[1] - 1))
                + dx[1] * Expr.IfLess(0, x[0], node * Expr.Apply(Op.Log, x[0]), 0),
            Op.Exp => dx[0] * node,
            Op.Log => dx[0] / x[0],
            Op.Sqrt => Chain(dx[0], 0.5 / node),
            Op.Sin => dx[0] * Expr.Apply(Op.Cos, x[0]),
            Op.Cos => -dx[0] * Expr.Apply(Op.Sin, x[0]),
            Op.Abs => Expr.IfLess(x[0], 0, -dx[0], dx[0]),
            Op.IfLess => Expr.IfLess(x[0], x[1], dx[2], dx[3]),
            _ => throw new ArgumentOutOfRangeException(nameof(node), node.Op, "Not an arithmetic operator."),
        };

    // Applies the chain rule, with zero times infinity taken as zero. A root has an infinite derivative at zero, and an
    // empty compartment that stays empty must not give NaN.
    private static Expr Chain(Expr inner, Expr outer) => Expr.IfLess(0, Expr.Apply(Op.Abs, inner), inner * outer, 0);
}
