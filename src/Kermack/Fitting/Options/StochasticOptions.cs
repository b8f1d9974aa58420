namespace Kermack.Fitting;

/// <summary>Which options of a fit go with <see cref="FitOptions.Stochastic"/>.</summary>
internal static class StochasticOptions
{
    private const int LeastParticles = 64;

    public static Message OnlyMcmc =>
        $"With {Option.Stochastic}, intervals come from particle MCMC. Leave out {Option.Intervals.LeaveOut()}, or "
        + $"give mcmc or none.";

    /// <returns>The options, with the interval method that a stochastic fit uses.</returns>
    public static FitOptions Checked(FitOptions options)
    {
        options.CheckChance();
        if (Fault(options) is { } fault)
            throw new InputException(fault);
        bool isWald = options is { Stochastic: true, Intervals: IntervalMethod.Wald };
        return isWald ? options with { Intervals = IntervalMethod.Mcmc } : options;
    }

    /// <summary>Why these options cannot go together; null if they can.</summary>
    public static Message? Fault(FitOptions options) =>
        options switch
        {
            { Stochastic: false, Particles: null } => null,
            { Stochastic: false } =>
                $"{Option.Particles.LeaveOut()} sizes a particle filter. Add {Option.Stochastic.Set()}, or leave it "
                    + $"out.",
            { Particles: < LeastParticles or > FitLimits.Particles } =>
                $"{Option.Particles} must be from {LeastParticles} to {Numbers.Show(FitLimits.Particles)}.",
            { Loss: Loss.Sse } =>
                $"{Option.Stochastic} needs the likelihood of counts, which {Option.Loss.With(Loss.Sse)} is not. Use "
                    + $"{Option.Loss.Set(Loss.Negbin)} or {Option.Loss.Set(Loss.Poisson)}.",
            { Window: not null } =>
                $"{Option.Stochastic} follows each case, and {Option.Window} counts each many times. Leave out "
                    + $"{Option.Window.LeaveOut()}.",
            { Optimizer: Optimizer.Grid } =>
                $"{Option.Stochastic} samples the parameters, so a grid can only give its start. Leave out "
                    + $"{Option.Optimizer.LeaveOut("grid")}.",
            { Intervals: IntervalMethod.Profile or IntervalMethod.Bootstrap } => OnlyMcmc,
            _ => null,
        };
}
