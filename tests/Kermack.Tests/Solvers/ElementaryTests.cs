using Kermack.Models;
using Kermack.Solvers;

namespace Kermack.Tests.Solvers;

/// <summary>The functions that kernels write out as vector arithmetic, against the runtime's own.</summary>
public class ElementaryTests
{
    private const double Ulp = 2.3e-16;

    private static readonly double[] Edges =
    [
        0,
        1,
        -1,
        2,
        -2,
        -3,
        0.5,
        -0.5,
        1e-310,
        709.5,
        710,
        -745,
        -800,
        double.PositiveInfinity,
        double.NegativeInfinity,
        double.NaN,
    ];

    [Fact]
    public void Exp_is_right_from_underflow_to_overflow() =>
        Check(Op.Exp, Math.Exp, [.. Edges, .. Sample(-750, 712), .. Sample(-1, 1)], y => 3 * Ulp * y + double.Epsilon);

    [Fact]
    public void Log_is_right_near_one_and_at_every_scale() =>
        Check(
            Op.Log,
            Math.Log,
            [.. Edges, double.MaxValue, .. Sample(-744, 709).Select(Math.Exp), .. Sample(0.999, 1.001)],
            y => 3 * Ulp * y
        );

    [Fact]
    public void Sin_and_cos_are_right_over_centuries_of_daily_cycles()
    {
        double[] angles = [.. Edges, .. Sample(-7, 7), .. Sample(-1e6, 1e6)];
        Check(Op.Sin, Math.Sin, angles, _ => 3 * Ulp);
        Check(Op.Cos, Math.Cos, angles, _ => 3 * Ulp);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.97)]
    [InlineData(-1.3)]
    [InlineData(4)]
    [InlineData(-5)]
    [InlineData(21)]
    public void A_power_is_right_as_a_number_and_as_a_parameter(double power)
    {
        double[] bases =
        [
            .. Edges.Where(x => x is not (double.NegativeInfinity or 1e-310)),
            .. Sample(-20, 20).Select(Math.Exp),
            .. Sample(-3, 3),
        ];
        foreach (Expr exponent in new[] { power, Expr.Slot(1) })
        {
            double[] found = Run(Expr.Power(Expr.Slot(0), exponent), bases, KernelShape.NativeWidth, power);
            Assert.All(bases.Zip(found), pair => Same(Math.Pow(pair.First, power), pair.Second, y => 3e-13 * y));
        }
    }

    private static double[] Sample(double lower, double upper)
    {
        var random = new RandomStream(1, 0);
        return [.. Enumerable.Range(0, 2000).Select(_ => double.Lerp(lower, upper, random.NextDouble()))];
    }

    private static void Check(Op op, Func<double, double> exact, double[] arguments, Func<double, double> tolerance)
    {
        Expr function = Expr.Apply(op, Expr.Slot(0));
        double[] found = Run(function, arguments, 2);

        Assert.All(arguments.Zip(found), pair => Same(exact(pair.First), pair.Second, tolerance));
        Assert.Equal(found, Run(function, arguments, 4));
        Assert.Equal(found, Run(function, arguments, 8));
    }

    private static void Same(double expected, double actual, Func<double, double> tolerance) =>
        Assert.Equal(expected, actual, double.IsFinite(expected) ? tolerance(Math.Abs(expected)) : 0);

    private static double[] Run(Expr function, double[] arguments, int width, double second = 0)
    {
        var shape = new KernelShape(width, 1, 3);
        var block = new LaneBlock(shape, arguments.Length, 0);
        block.Write(0, arguments);
        block.Fill(1, second);
        block.Run(KernelCompiler.Compile([new Assignment(2, function)], shape), 0, block.Capacity);
        var values = new double[arguments.Length];
        block.Read(2, values);
        return values;
    }
}
