namespace Kermack.Fitting;

/// <summary>Which options of a fit go with <see cref="FitOptions.Stochastic"/>.</summary>
internal static class StochasticOptions
{
    private const int LeastParticles = 64;

    /// <returns>The options, with the interval method that a stochastic fit uses.</returns>
    public static FitOptions Checked(FitOptions options)
    {
        options.CheckChance();
        string? fault = !options.Stochastic
            ? options.Particles is null
                ? null
                : "--particles sizes a particle filter. Add --stochastic, or leave it out."
            : options.Particles is < LeastParticles or > FitLimits.Particles
                ? $"--particles must be from {LeastParticles} to {Numbers.Show(FitLimits.Particles)}."
                : options.Loss == Loss.Sse
                    ? "--stochastic needs the likelihood of counts, which --loss sse is not. Use --loss negbin or poisson."
                    : options.Window is not null
                        ? "--stochastic follows each case, and --window counts each many times. Leave out --window."
                        : options.Optimizer == Optimizer.Grid
                            ? "--stochastic samples the parameters, so a grid can only give its start. Leave out --optimizer grid."
                            : options.Intervals is IntervalMethod.Profile or IntervalMethod.Bootstrap
                                ? OnlyMcmc
                                : null;
        return fault is not null ? throw new InputException(fault)
            : options is { Stochastic: true, Intervals: IntervalMethod.Wald }
                ? options with
                {
                    Intervals = IntervalMethod.Mcmc,
                }
            : options;
    }

    public static string OnlyMcmc =>
        "With --stochastic, intervals come from particle MCMC. Leave out --intervals, or give mcmc or none.";
}
