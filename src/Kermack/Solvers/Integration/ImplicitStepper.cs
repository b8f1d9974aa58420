using Kermack.Models;

namespace Kermack.Solvers;

/// <summary>
/// Solves one stiff lane by the linearly implicit Euler method, extrapolated to sixth order: each step is taken in
/// 1, 2, ... 6 parts, and the results are extrapolated to parts of no length. The last two estimates give the error.
/// </summary>
/// <param name="controlled">How many of the states, from the first, count in the error.</param>
internal sealed class ImplicitStepper(ImplicitSystem system, int parameterCount, int controlled)
{
    public const int Order = 6;

    private readonly int n = system.Rates.Count;
    private readonly Dual[] point = new Dual[system.Rates.Count],
        rates = new Dual[system.Rates.Count],
        entries = new Dual[system.Jacobian.Count];
    private readonly double[] jacobian = new double[system.Jacobian.Count],
        factors = new double[system.Lu.Count],
        change = new double[system.Rates.Count],
        table = new double[Order * system.Rates.Count];

    public double[] State { get; } = new double[system.Rates.Count];

    public Dual[] Parameters { get; } = new Dual[parameterCount];

    /// <summary>Goes toward the end, with no more work than so many explicit steps would take.</summary>
    /// <returns>The time that it reached; NaN if the solution is not finite, or cannot be followed.</returns>
    public double Advance(double time, double end, double explicitSteps, Accuracy accuracy)
    {
        double wanted = end - time;
        for (int steps = 0; time < end && steps * system.RelativeCost < explicitSteps; steps++)
        {
            if (wanted < 1e-15 || !Linearise(time))
                return double.NaN;
            double step = Math.Min(wanted, end - time),
                error = Attempt(time, step, accuracy);
            if (error <= 1)
            {
                table.AsSpan(0, n).CopyTo(State);
                time = step < end - time ? time + step : end;
            }
            wanted = step * (double.IsNaN(error) ? 0.1 : Math.Clamp(0.85 * Math.Pow(error, -1.0 / Order), 0.1, 5));
        }
        return time;
    }

    private bool Linearise(double time)
    {
        for (int i = 0; i < n; i++)
            point[i] = State[i];
        system.Rates.Evaluate(point, Parameters, time, rates);
        system.Jacobian.Evaluate(point, Parameters, time, entries);
        for (int i = 0; i < entries.Length; i++)
            jacobian[i] = double.IsFinite(entries[i].Value) ? entries[i].Value : 0;
        return Array.TrueForAll(rates, rate => double.IsFinite(rate.Value));
    }

    // Leaves the best estimate in the table's first row, and returns its error as a share of what is allowed.
    private double Attempt(double time, double step, Accuracy accuracy)
    {
        for (int parts = 1; parts <= Order; parts++)
        {
            if (!EulerSteps(time, step / parts, parts, table.AsSpan((parts - 1) * n, n)))
                return double.NaN;
            for (int row = parts - 1; row > 0; row--)
            {
                for (int i = row * n; i < (row + 1) * n; i++)
                    table[i - n] = table[i] + (table[i] - table[i - n]) / ((double)parts / row - 1);
            }
        }
        double error = 0;
        for (int i = 0; i < controlled; i++)
        {
            double allowed = accuracy.Absolute + accuracy.Relative * Math.Max(Math.Abs(State[i]), Math.Abs(table[i]));
            error = Math.Max(error, Math.Abs(table[i] - table[n + i]) / allowed);
        }
        return error;
    }

    private bool EulerSteps(double time, double step, int count, Span<double> reached)
    {
        if (!system.Lu.Factor(jacobian, step, factors, change))
            return false;
        State.CopyTo(reached);
        for (int taken = 0; taken < count; taken++)
        {
            for (int i = 0; i < n; i++)
                point[i] = reached[i];
            system.Rates.Evaluate(point, Parameters, time + taken * step, rates);
            for (int i = 0; i < n; i++)
                change[i] = step * rates[i].Value;
            system.Lu.Solve(factors, change);
            Matrix.AddScaled(reached, 1, change);
        }
        return true;
    }
}
