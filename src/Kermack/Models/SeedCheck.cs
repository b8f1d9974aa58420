namespace Kermack.Models;

/// <summary>
/// Checks R0 against the whole model. A small seed is followed through every compartment, whatever that was taken to
/// hold, and must grow at the rate that the next-generation matrix implies (the Euler-Lotka equation).
/// </summary>
internal static class SeedCheck
{
    private const int MostSteps = 4_000,
        SettledSteps = 5;
    private const double Settled = 1e-7,
        Tolerance = 0.02;

    public static Warning? Run(Model model, Dual[] initial, Dual[] parameters)
    {
        NextGeneration matrix = model.NextGeneration;
        double r0 = matrix.BasicNumber(initial, parameters).Value;
        if (!double.IsFinite(r0) || Growth(model, matrix.InfectionFree(initial), parameters) is not { } growth)
            return null;
        // Euler-Lotka: with each infection discounted at the true growth rate, the reproduction number is 1.
        bool agrees =
            growth > 0
                ? Math.Abs(matrix.Discounted(initial, parameters, growth).Value - 1) < Tolerance
                : r0 < 1 + Tolerance;
        return agrees
            ? null
            : new Warning(
                WarningCodes.R0Mismatch,
                $"R0 works out at {Numbers.Show(r0)}, but a small outbreak in this model "
                    + $"{(growth > 0 ? "grows" : "shrinks")} at a rate of {Numbers.Show(Math.Abs(growth))}, which "
                    + $"does not agree with it. So R0, Rt and the growth rate are not to be "
                    + $"believed. They take {Spelling.List(model.InfectedNames)} to be infected: list all that carry "
                    + "infection in a line like 'infected E I'."
            );
    }

    /// <returns>The rate at which the seed comes to grow, or null if it does not settle.</returns>
    internal static double? Growth(Model model, Dual[] free, Dual[] parameters)
    {
        var equations = new Formula(model.Derivatives);
        var (state, rates, fixedValues) = (new Dual[free.Length], new Dual[free.Length], new Dual[parameters.Length]);
        for (int i = 0; i < parameters.Length; i++)
            fixedValues[i] = parameters[i].Value;
        for (int i = 0; i < state.Length; i++)
            state[i] = free[i].Value;
        double fastest = 0;
        for (int i = 0; i < state.Length; i++)
        {
            state[i] = new Dual(free[i].Value, 1);
            equations.Evaluate(state, fixedValues, 0, rates);
            fastest = Math.Max(fastest, Math.Abs(rates[i].Derivative));
            state[i] = free[i].Value;
        }

        // The seed is carried as the derivative of the state, so it follows the linearised model x' = J x and depletes
        // nobody. Euler's steps are a power iteration on I + h J, which has the eigenvectors of J, so the growth that
        // they settle at has no error from the step.
        int[] infected = model.Infection.Infected;
        foreach (int i in infected)
            state[i] = new Dual(0, 1.0 / infected.Length);
        double step = fastest > 0 ? 0.5 / fastest : 1,
            growth = double.NaN;
        for (int taken = 0, calm = 0; taken < MostSteps; taken++)
        {
            equations.Evaluate(state, fixedValues, 0, rates);
            double before = growth;
            growth = 0;
            foreach (int i in infected)
                growth += rates[i].Derivative;
            calm = Math.Abs(growth - before) <= Settled * Math.Abs(growth) ? calm + 1 : 0;
            if (calm == SettledSteps + state.Length)
                return growth;
            for (int i = 0; i < state.Length; i++)
            {
                if (!model.Infection.Susceptibility.NeverInfected.Contains(i))
                    state[i] = new Dual(
                        state[i].Value,
                        (state[i].Derivative + step * rates[i].Derivative) / (1 + step * growth)
                    );
            }
        }
        return null;
    }
}
