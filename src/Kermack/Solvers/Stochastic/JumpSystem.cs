using Kermack.Models;

namespace Kermack.Solvers;

/// <summary>
/// A model read as a Markov chain, in which each flow is the rate of events that move one person. Safe to share.
/// </summary>
internal sealed class JumpSystem
{
    public const int TimeSlot = 0,
        FirstState = TimeSlot + 1;

    private JumpSystem(Model model)
    {
        Model = model;
        Transition[] flows = model.Transitions;
        From = Array.ConvertAll(flows, flow => flow.From ?? -1);
        To = Array.ConvertAll(flows, flow => flow.To ?? -1);
        Expr[] rates = Array.ConvertAll(flows, flow => flow.Rate);
        DependsOnTime = Expr.Leaves(rates, Op.Time).Count > 0;
        HashSet<int> used = Expr.Leaves(rates, Op.State);
        Drives = [.. Enumerable.Range(0, model.Compartments.Length).Select(i => used.Contains(i) || From.Contains(i))];

        FirstParameter = FirstState + model.Compartments.Length;
        FirstRate = FirstParameter + model.AllParameters.Length;
        FirstOutput = FirstRate + flows.Length;
        Shape = new KernelShape(2, 1, FirstOutput + model.Observables.Length);
        Rates = Compile(rates, FirstRate);
        Observe = Compile(Array.ConvertAll(model.Observables, seen => seen.Counted ?? seen.Value), FirstOutput);
    }

    public Model Model { get; }

    /// <summary>For each flow, the compartment that it leaves, or -1.</summary>
    public int[] From { get; }

    public int[] To { get; }

    /// <summary>For each compartment, whether its size has an effect on any rate.</summary>
    public bool[] Drives { get; }

    public bool DependsOnTime { get; }

    public int FirstParameter { get; }

    public int FirstRate { get; }

    public int FirstOutput { get; }

    public KernelShape Shape { get; }

    public Kernel Rates { get; }

    /// <summary>Writes the observations, taking each flow from its rate's slot.</summary>
    public Kernel Observe { get; }

    public static JumpSystem For(Model model) => model.Cached(typeof(JumpSystem), () => new JumpSystem(model));

    private Kernel Compile(Expr[] expressions, int firstSlot)
    {
        Expr[] placed = Expr.Substitute(expressions, leaf => Expr.Slot(
                leaf.Op switch
                {
                    Op.State => FirstState + leaf.Index,
                    Op.Parameter => FirstParameter + leaf.Index,
                    Op.Slot => FirstRate + leaf.Index,
                    _ => TimeSlot,
                }
            ));
        return KernelCompiler.Compile([.. placed.Select((value, i) => new Assignment(firstSlot + i, value))], Shape);
    }
}
