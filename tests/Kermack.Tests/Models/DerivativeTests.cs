using Kermack.Models;
using Kermack.Tests.Support;

namespace Kermack.Tests.Models;

public class DerivativeTests
{
    private const double X = 0.7;

    public static TheoryData<string, double, double> ClosedForms =>
        new()
        {
            { "3 * x * x - x", X, 6 * X - 1 },
            { "x / (1 + x)", X, 1 / ((1 + X) * (1 + X)) },
            { "x ^ 2.5", X, 2.5 * Math.Pow(X, 1.5) },
            { "2 ^ x", X, Math.Pow(2, X) * Math.Log(2) },
            { "x ^ x", X, Math.Pow(X, X) * (1 + Math.Log(X)) },
            { "exp(-x ^ 2)", X, -2 * X * Math.Exp(-X * X) },
            { "x * log(x)", X, 1 + Math.Log(X) },
            { "sqrt(1 + x)", X, 0.5 / Math.Sqrt(1 + X) },
            { "sin(x) * cos(x)", X, Math.Cos(2 * X) },
            { "abs(x - 1)", X, -1 },
            { "min(x, 0.5) + max(2 * x, 1)", X, 2 },
            { "x + sqrt(empty) + empty ^ 0.3", X, 1 },
            { "x ^ 1.5", 0, 0 },
        };

    [Theory]
    [MemberData(nameof(ClosedForms))]
    public void Symbolic_and_forward_derivatives_match_the_closed_form(string formula, double at, double expected)
    {
        Expr[] rate = [Outbreak.Parse($"compartments x empty; x -> : {formula}").Transitions[0].Rate];

        Assert.Equal(expected, new Formula(Derivative.ByState(rate, 0)).Evaluate([at, 0], [], 0)[0].Value, 1e-13);
        Assert.Equal(expected, new Formula(rate).Evaluate([new Dual(at, 1), 0], [], 0)[0].Derivative, 1e-13);
    }
}
