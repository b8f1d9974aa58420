using Kermack.Models;

namespace Kermack.Solvers;

/// <summary>
/// The chain compiled for <see cref="JumpProcess"/>: where each value lies, and two kernels. Safe to share.
/// </summary>
internal sealed class JumpSystem : MarkovChain
{
    public const int TimeSlot = 0,
        FirstState = TimeSlot + 1;

    private JumpSystem(Model model)
        : base(model)
    {
        Drives =
        [
            .. Enumerable.Range(0, model.Compartments.Length).Select(i => Drivers.Contains(i) || From.Contains(i)),
        ];

        FirstParameter = FirstState + model.Compartments.Length;
        FirstRate = FirstParameter + model.AllParameters.Length;
        FirstOutput = FirstRate + From.Length;
        Shape = new KernelShape(2, 1, FirstOutput + model.Observables.Length);
        Rates = Compile(FlowRates, FirstRate);
        Observe = Compile(Array.ConvertAll(model.Observables, seen => seen.Counted ?? seen.Value), FirstOutput);
    }

    /// <summary>For each compartment, whether its size has an effect on any rate.</summary>
    public bool[] Drives { get; }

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
