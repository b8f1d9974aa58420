using Kermack.Solvers;

namespace Kermack.Studies;

/// <summary>Reasons to doubt a model that is run forward, which simulations and scenarios share.</summary>
internal static class RunGuards
{
    /// <summary>Anything larger is a share of the population that stands in for an unknown one.</summary>
    public const double ShareOfUnlimited = SimulationPlan.Unlimited * 1e-20;

    private const double WorldPopulation = 1e10;

    private static Message AddPopulation => $"Add {Option.Population.With("N")}.";

    /// <param name="lowest">The least of the model's flows at some time.</param>
    public static Warning? NegativeFlow(double lowest, Func<string> when) =>
        lowest < -Stability.Rounding
            ? new Warning(
                WarningCodes.NegativeFlow,
                $"A flow of the model runs backwards at {when()}, which no process among "
                    + "people does. Check that shares such as an efficacy are between 0 and 1: 0.9, not 90."
            )
            : null;

    public static Warning? UncheckedGrowth(double? population, double infections)
    {
        if (population is null && infections > ShareOfUnlimited)
            throw new InputException($"With no population, infections grow beyond all measure. {AddPopulation}");
        return population is null && infections > WorldPopulation
            ? new Warning(
                WarningCodes.UncheckedGrowth,
                $"With no population nothing slows the outbreak, and it reaches "
                    + $"{Numbers.Show(infections)} infections, more than there are people. {AddPopulation}"
            )
            : null;
    }
}
