using Kermack.Models;

namespace Kermack.Solvers;

/// <summary>
/// A model read as a continuous-time Markov chain, in which each flow is the rate of events that move one person. Both
/// stochastic engines compile it: one for an outbreak at a time, and the other for particles side by side.
/// </summary>
internal abstract class MarkovChain
{
    /// <summary>
    /// Rounding can leave a difference such as 1 - p just below zero. A rate from here to zero is zero.
    /// </summary>
    public const double LeastRate = -1e-9;

    protected MarkovChain(Model model)
    {
        Model = model;
        From = Array.ConvertAll(model.Transitions, flow => flow.From ?? -1);
        To = Array.ConvertAll(model.Transitions, flow => flow.To ?? -1);
        FlowRates = Array.ConvertAll(model.Transitions, flow => flow.Rate);
        Drivers = [.. Expr.Leaves(FlowRates, Op.State).Order()];
        RatesDependOnTime = Expr.Leaves(FlowRates, Op.Time).Count > 0;
    }

    public Model Model { get; }

    /// <summary>For each flow, the compartment that it leaves, or -1.</summary>
    public int[] From { get; }

    /// <summary>For each flow, the compartment that it enters, or -1.</summary>
    public int[] To { get; }

    /// <summary>The compartments whose size has an effect on some rate.</summary>
    public int[] Drivers { get; }

    public bool RatesDependOnTime { get; }

    protected Expr[] FlowRates { get; }

    /// <summary>The mistake of a model in which a flow cannot be a rate.</summary>
    /// <param name="seen">What the flow does, to follow its name.</param>
    public InputException Unsound(int flow, string seen = "becomes negative or infinite") =>
        new(
            $"The flow {Model.Describe(flow)} {seen}, so it cannot be a rate of chance events. Check that shares are "
                + $"at most 1, or leave out {Option.Stochastic} and its options."
        );
}
