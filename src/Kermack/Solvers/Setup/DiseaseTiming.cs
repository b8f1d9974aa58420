using Kermack.Models;

namespace Kermack.Solvers;

/// <summary>
/// Gives a model a disease's latent period and mean generation time, by scaling the parameters that set the length of
/// its stages. Other ways out of illness, such as death, leave less for recovery.
/// </summary>
internal sealed class DiseaseTiming
{
    private const int MostIterations = 60;
    private const double Precision = 1e-9,
        Difference = 1e-5,
        Nudge = 1e-3,
        NoEffect = 1e-9;

    private readonly Model model;
    private readonly NaturalHistory history;
    private readonly double generation;
    private readonly Dual[] reference,
        state;

    /// <param name="values">The parameters as they stand.</param>
    /// <param name="state">A state of the right size and make-up.</param>
    public DiseaseTiming(Model model, Disease disease, double daysPerUnit, Dual[] values, Dual[] state)
    {
        (this.model, this.state, history) = (model, state, model.History);
        (generation, reference) = (disease.GenerationDays / daysPerUnit, [.. values]);
        foreach (int i in history.Background)
            reference[i] = 0;
        foreach (int i in (int[])[.. history.Latent.Parameters, .. history.Infectious.Parameters])
        {
            // A disease has the same periods in every group.
            double declared = Array
                .Find(model.AllParameters, first => first.BaseName == model.AllParameters[i].BaseName)!
                .Value;
            reference[i] = declared > 0 ? declared : 1;
        }
        if (Array.TrueForAll(model.Infection.Transmission, i => reference[i].Value == 0))
            Array.ForEach(model.Infection.Transmission, i => reference[i] = 1);
        if (history.Latent.Parameters.Length == 0)
            return;
        // Doubling the latent rates halves the latent period, so that period is twice the fall in the mean generation
        // time. This measures it however the model divides it into stages.
        double latent = 2 * (Mean(reference) - Mean(Faster(reference, history.Latent, 2)));
        reference = Faster(reference, history.Latent, latent * daysPerUnit / disease.LatentDays);
    }

    /// <summary>The parameters with only the latent period in place.</summary>
    public Dual[] WithLatentPeriod => reference;

    /// <summary>
    /// The parameters with the disease's periods in place; null if the other rates leave no time for them.
    /// </summary>
    public Dual[]? Solve() => Solve(reference);

    /// <summary>Whether the rate of recovery must follow this parameter, for the generation time to hold.</summary>
    public bool Follows(int parameter)
    {
        if (
            history.Background.Contains(parameter)
            || history.IsPeriod(parameter)
            || !model.NextGeneration.UsedParameters.Contains(parameter)
        )
            return false;
        Dual[] moved = [.. reference];
        moved[parameter] = moved[parameter].Value == 0 ? Nudge : moved[parameter] * (1 + Nudge);
        return Math.Abs(Mean(moved) / Mean(reference) - 1) > NoEffect;
    }

    /// <summary>
    /// Sets the rate of recovery anew, with its derivative, for these values of the parameters that it follows.
    /// </summary>
    public bool Hold(int[] followed, int[] open, Span<Dual> parameters)
    {
        Dual[] start = [.. reference];
        foreach (int i in followed)
            start[i] = parameters[i].Value;
        if (Solve(start) is not { } solved)
            return false;
        // The generation time is held, so the rate must cancel the effect of the other parameters on it.
        double drift = 0;
        foreach (int i in followed)
        {
            if (parameters[i].Derivative == 0)
                continue;
            double step = Difference * Math.Max(Math.Abs(solved[i].Value), Nudge);
            Dual[] moved = [.. solved];
            moved[i] += step;
            drift +=
                parameters[i].Derivative
                * (Mean(moved) - generation)
                / step
                / ((Mean(Faster(solved, history.Infectious, 1 + Difference)) - generation) / Difference);
        }
        solved = Faster(solved, history.Infectious, new Dual(1, -drift));
        foreach (int i in open)
            parameters[i] = solved[i];
        return true;
    }

    private static Dual[] Faster(Dual[] values, Scaling scaling, Dual factor)
    {
        Dual[] faster = [.. values];
        foreach (int i in scaling.Parameters)
            faster[i] = scaling.Power > 0 ? faster[i] * factor : faster[i] / factor;
        return faster;
    }

    private double Mean(Dual[] values) => model.NextGeneration.MeanGenerationTime(state, values);

    // The secant method is run on one over the mean, which is a straight line in the rate where there is one stage.
    private Dual[]? Solve(Dual[] start)
    {
        double Miss(double factor) => generation / Mean(Faster(start, history.Infectious, factor)) - 1;

        (double last, double lastMiss, double next) = (1, Miss(1), 0.5);
        for (int iteration = 0; iteration < MostIterations && next > Precision && next < 1 / Precision; iteration++)
        {
            double miss = Miss(next);
            (last, lastMiss, next) = (
                next,
                miss,
                miss == lastMiss ? next : Math.Max(next - miss * (next - last) / (miss - lastMiss), next / 10)
            );
            if (Math.Abs(miss) < Precision)
                return Faster(start, history.Infectious, next);
        }
        return null;
    }
}
