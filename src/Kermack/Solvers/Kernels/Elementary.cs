using Kermack.Models;

namespace Kermack.Solvers;

/// <summary>
/// Writes out exp, log, sin, cos and powers as vector arithmetic: the argument is brought into a short range, where a
/// Taylor series gives all its digits. There are no branches or calls, so a lane's digits depend on neither its
/// neighbours nor the width, which the runtime's vector functions do not promise.
/// </summary>
internal static class Elementary
{
    // Adding this rounds a number to a whole one, and leaves that in the low bits.
    private const double Rounder = 6755399441055744;

    private const int FractionBits = 52,
        ExponentBias = 1023;

    // A whole power up to this is a few products.
    private const int MostMultiplied = 16;

    // Each is a sum whose leading parts are short, so that their products with a whole number are exact.
    private static readonly double[] Ln2 = [0.6931471803691238, 1.9082149292705877e-10],
        Pi = [3.1415926534682512, 1.2154201012607932e-10, 4.044532497591901e-21];

    /// <summary>The same expressions with only operations that a kernel has an instruction for.</summary>
    public static Expr[] Expand(Expr[] roots)
    {
        if (!Expr.InOrder(roots).Exists(node => node.Op is Op.Exp or Op.Log or Op.Sin or Op.Cos or Op.Power))
            return roots;
        return Expr.Map<Expr>(roots, (node, x) => node.Op switch
            {
                _ when x.Length == 0 => node,
                Op.Exp => Exp(x[0]),
                Op.Log => Log(x[0]),
                Op.Sin => Wave(x[0], 0),
                Op.Cos => Wave(x[0], 0.5),
                Op.Power => Power(x[0], x[1]),
                _ => Expr.Apply(node.Op, x),
            });
    }

    // The power of two is applied in halves, so that results may underflow and overflow as they should.
    private static Expr Exp(Expr x)
    {
        x = Expr.IfLess(x, -746, -746, Expr.IfLess(710, x, 710, x));
        Expr whole = Nearest(x * (1 / (Ln2[0] + Ln2[1]))),
            half = Nearest(0.5 * whole),
            rest = Less(x, whole, Ln2);
        return (1 + rest * Series(rest, 13, k => 1 / Factorial(k + 1))) * PowerOfTwo(half) * PowerOfTwo(whole - half);
    }

    private static Expr Log(Expr x) =>
        Expr.IfLess(0, x, LogOfPositive(x), Expr.IfLess(Abs(x), double.Epsilon, double.NegativeInfinity, double.NaN));

    // x is a power of two times m, which lies within a factor of root 2 of 1, and log m is 2 artanh s.
    private static Expr LogOfPositive(Expr x)
    {
        const double LeastNormal = 2.2250738585072014e-308,
            Whole = 1L << FractionBits;
        Expr normal = Expr.IfLess(x, LeastNormal, x * Whole, x),
            biased = Expr.Apply(Op.Xor, Expr.Apply(Op.ShiftRight, normal, FractionBits), Whole) - Whole,
            fraction = Expr.Apply(Op.And, normal, BitConverter.Int64BitsToDouble((1L << FractionBits) - 1)),
            m = Expr.Apply(Op.Xor, fraction, 1),
            exponent = biased - Expr.IfLess(x, LeastNormal, ExponentBias + FractionBits, ExponentBias);
        (m, exponent) = (
            Expr.IfLess(m, Math.Sqrt(2), m, 0.5 * m),
            Expr.IfLess(m, Math.Sqrt(2), exponent, exponent + 1)
        );
        Expr s = (m - 1) / (m + 1),
            log = exponent * Ln2[0] + (exponent * Ln2[1] + s * Series(s * s, 10, k => 2.0 / (2 * k + 1)));
        return Expr.IfLess(x, double.PositiveInfinity, log, x);
    }

    // This is the sine of x plus so many half turns. Each whole half turn that is taken off changes the sign.
    private static Expr Wave(Expr x, double halfTurns)
    {
        Expr shifted = x * (1 / Math.PI) + halfTurns + Rounder,
            rest = Less(x, shifted - Rounder - halfTurns, Pi),
            square = rest * rest,
            sine = rest + rest * square * Series(square, 10, k => (k % 2 == 0 ? -1 : 1) / Factorial(2 * k + 3));
        return Expr.Apply(Op.Xor, sine, Expr.Apply(Op.ShiftLeft, shifted, 63));
    }

    private static Expr Power(Expr x, Expr power)
    {
        if (power.IsConstant && double.IsInteger(power.Value) && Math.Abs(power.Value) <= MostMultiplied)
        {
            Expr product = 1;
            for (int left = Math.Abs(power.Index); left > 0; left /= 2, x *= x)
                product *= left % 2 == 1 ? x : 1;
            return power.Value < 0 ? 1 / product : product;
        }
        // A negative number has only whole powers, and an odd one keeps its sign.
        Expr size = Expr.IfLess(Abs(power), double.Epsilon, 1, Exp(power * Log(Abs(x)))),
            sign = Expr.IfLess(0, Fraction(power), double.NaN, Expr.IfLess(0, Fraction(0.5 * power), -1, 1));
        return Expr.IfLess(x, 0, sign * size, size);
    }

    private static Expr Abs(Expr x) => Expr.Apply(Op.Abs, x);

    private static Expr Nearest(Expr x) => x + Rounder - Rounder;

    private static Expr Fraction(Expr x) => Abs(x - Nearest(x));

    private static Expr PowerOfTwo(Expr whole) =>
        Expr.Apply(Op.ShiftLeft, whole + (Rounder + ExponentBias), FractionBits);

    private static Expr Less(Expr x, Expr multiple, double[] parts)
    {
        foreach (double part in parts)
            x += multiple * -part;
        return x;
    }

    // Odd and even terms are summed apart by Horner's rule, which halves the wait for the result.
    private static Expr Series(Expr x, int terms, Func<int, double> coefficient)
    {
        Expr square = x * x;
        Expr[] sums = [0, 0];
        for (int k = terms - 1; k >= 0; k--)
            sums[k % 2] = sums[k % 2] * square + coefficient(k);
        return sums[0] + x * sums[1];
    }

    private static double Factorial(int n) => n < 2 ? 1 : n * Factorial(n - 1);
}
