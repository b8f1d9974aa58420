using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Kermack.Solvers;

/// <summary>
/// Exponentials and logarithms of eight numbers at once, good to about 1e-14. They have no branches, so a lane's
/// digits never depend on its neighbours. Narrower processors run the same eight lanes in parts.
/// </summary>
internal static class LaneMath
{
    private const double Ln2High = 6.93147180369123816490e-01,
        Ln2Low = 1.90821492927058770002e-10;

    // Adding this rounds a number to a whole one, and leaves that in the low bits.
    private const double Rounder = 6755399441055744;
    private const double MostExponent = 700;
    private const long BitsOfOne = 0x3FF0000000000000,
        BitsOfRootHalf = 0x3FE6A09E667F3BCD,
        Fraction = 0x000FFFFFFFFFFFFF;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes All(double value) => Vector512.Create(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Any(Lanes mask) => mask.ExtractMostSignificantBits() != 0;

    /// <summary>The lesser in each lane, or <paramref name="b"/> where either is NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Min(Lanes a, Lanes b) => Vector512.ConditionalSelect(Vector512.LessThan(a, b), a, b);

    /// <summary>The greater in each lane, or <paramref name="b"/> where either is NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Max(Lanes a, Lanes b) => Vector512.ConditionalSelect(Vector512.GreaterThan(a, b), a, b);

    public static double Greatest(Lanes values)
    {
        Vector256<double> half = Vector256.Max(values.GetLower(), values.GetUpper());
        Vector128<double> quarter = Vector128.Max(half.GetLower(), half.GetUpper());
        return Math.Max(quarter[0], quarter[1]);
    }

    /// <summary>The sum, in an order that is the same on every processor.</summary>
    public static double Total(Lanes values)
    {
        Vector256<double> half = values.GetLower() + values.GetUpper();
        Vector128<double> quarter = half.GetLower() + half.GetUpper();
        return quarter[0] + quarter[1];
    }

    /// <summary>Arguments are held within 700 of zero, so the result is never zero or infinite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Exp(Lanes x)
    {
        Lanes rest = Reduce(x, out Lanes power);
        return Vector512.MultiplyAddEstimate(rest, power, power);
    }

    /// <summary>exp(x) - 1, with all its digits near zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes ExpM1(Lanes x)
    {
        Lanes rest = Reduce(x, out Lanes power);
        return Vector512.MultiplyAddEstimate(rest, power, power - Lanes.One);
    }

    /// <summary>The logarithm of positive numbers. Zero gives about -709.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Log(Lanes x)
    {
        // x is a power of two times m, where m lies within a factor of root 2 of 1.
        Vector512<long> bits = x.AsInt64() + Vector512.Create(BitsOfOne - BitsOfRootHalf);
        Lanes exponent = ((bits >>> 52) + All(Rounder).AsInt64()).AsDouble() - All(Rounder + 1023),
            m = ((bits & Vector512.Create(Fraction)) + Vector512.Create(BitsOfRootHalf)).AsDouble();

        // log m is twice the inverse hyperbolic tangent of s.
        Lanes s = (m - Lanes.One) / (m + Lanes.One),
            s2 = s * s,
            s4 = s2 * s2;
        Lanes low = Vector512.MultiplyAddEstimate(Line(2.0 / 5, 2.0 / 7, s2), s4, Line(2, 2.0 / 3, s2)),
            high = Vector512.MultiplyAddEstimate(Line(2.0 / 13, 2.0 / 15, s2), s4, Line(2.0 / 9, 2.0 / 11, s2));
        Lanes series = Vector512.MultiplyAddEstimate(high, s4 * s4, low);
        return Vector512.MultiplyAddEstimate(exponent, All(Ln2High + Ln2Low), s * series);
    }

    /// <summary>log(1 + x), with all its digits near zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Log1P(Lanes x)
    {
        Lanes sum = Lanes.One + x;
        return Log(sum) + (x - (sum - Lanes.One)) / sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Line(double intercept, double slope, Lanes x) =>
        Vector512.MultiplyAddEstimate(All(slope), x, All(intercept));

    // Writes exp(x) as a power of two times one plus the result, which is a Taylor series in Estrin's order.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Reduce(Lanes x, out Lanes power)
    {
        x = Min(Max(x, All(-MostExponent)), All(MostExponent));
        Lanes shifted = Line(Rounder, 1 / (Ln2High + Ln2Low), x),
            whole = shifted - All(Rounder);
        power = ((shifted.AsInt64() << 52) + Vector512.Create(BitsOfOne)).AsDouble();
        Lanes r = Vector512.MultiplyAddEstimate(whole, All(-Ln2High), x);
        r = Vector512.MultiplyAddEstimate(whole, All(-Ln2Low), r);
        Lanes r2 = r * r,
            r4 = r2 * r2;
        Lanes low = Vector512.MultiplyAddEstimate(Line(1.0 / 6, 1.0 / 24, r), r2, Line(1, 0.5, r)),
            middle = Vector512.MultiplyAddEstimate(Line(1.0 / 5040, 1.0 / 40320, r), r2, Line(1.0 / 120, 1.0 / 720, r)),
            high = Vector512.MultiplyAddEstimate(All(1.0 / 39916800), r2, Line(1.0 / 362880, 1.0 / 3628800, r));
        return r * Vector512.MultiplyAddEstimate(Vector512.MultiplyAddEstimate(high, r4, middle), r4, low);
    }
}
