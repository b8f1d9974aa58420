using Kermack.Models;
using Kermack.Solvers;

namespace Kermack.Fitting;

/// <summary>
/// What lies between events and the data: a share of them is reported, after a delay. The delay is two further
/// states in a row, so it has a gamma distribution of shape 2, and it is solved and differentiated like the rest.
/// </summary>
internal sealed class Reporting
{
    private readonly Model model;
    private readonly int[] delayed;
    private readonly Formula delayedEvents;

    /// <param name="isUsed">
    /// Whether a parameter is set to something other than its default, or is fitted or varies.
    /// </param>
    public Reporting(Model model, Target[] targets, Solver solver, Func<int, bool> isUsed)
    {
        this.model = model;
        delayed = [.. Enumerable.Range(0, targets.Length).Where(target => isUsed(Delay(target)))];
        delayedEvents = new Formula(Array.ConvertAll(delayed, target => targets[target].Observable.Value));
        Used = [.. Enumerable.Range(Share(0), 2 * targets.Length).Where(isUsed)];

        List<Expr> derivatives = [.. model.Derivatives];
        var reported = new Observable[targets.Length];
        for (int target = 0; target < targets.Length; target++)
        {
            Expr value = targets[target].Observable.Value;
            for (int stage = 0; stage < 2 && delayed.Contains(target); stage++)
            {
                Expr lagged = Expr.State(derivatives.Count);
                derivatives.Add(2 / Expr.Parameter(Delay(target)) * (value - lagged));
                value = lagged;
            }
            value *= isUsed(Share(target)) ? Expr.Parameter(Share(target)) : 1;
            reported[target] = targets[target].Observable with { Value = value };
        }
        StateCount = derivatives.Count;

        Engine Make(Observable[] outputs) =>
            model.Cached(new EngineKey(solver, outputs, Share(targets.Length), Used), () =>
                new Engine(new OdeSystem([.. derivatives], outputs, Share(targets.Length)), solver)
            );
        Engine = Make(reported);
        FullEngine = Make([.. reported, .. Engine.Compartments(model)]);
    }

    /// <summary>Its outputs are the targets, as reported.</summary>
    public Engine Engine { get; }

    /// <summary>Its outputs are the targets, and then every compartment.</summary>
    public Engine FullEngine { get; }

    /// <summary>The compartments, and then the delays' states.</summary>
    public int StateCount { get; }

    /// <summary>The reporting parameters that are in play.</summary>
    public int[] Used { get; }

    /// <summary>The parameters that follow the model's own: for each target, its share and then its delay.</summary>
    public static Parameter[] Parameters(Target[] targets) =>
        [
            .. targets.SelectMany(target =>
                new Parameter[]
                {
                    new(target.Own("reporting"), ParameterRole.Reporting, 1) { Fixed = true, Upper = 1 },
                    new(target.Own("delay"), ParameterRole.Reporting, 0)
                    {
                        Fixed = true,
                        Lower = 0,
                        Upper = 60,
                    },
                }
            ),
        ];

    public int Share(int target) => model.AllParameters.Length + 2 * target;

    public int Delay(int target) => Share(target) + 1;

    /// <summary>
    /// Fills the delays with what would be under way had the outbreak always grown at its early rate.
    /// </summary>
    public void FillDelays(Span<Dual> parameters, Span<Dual> state)
    {
        if (delayed.Length == 0)
            return;
        int count = model.Compartments.Length;
        Dual[] events = delayedEvents.Evaluate(state, parameters, 0);
        Dual growth = model.NextGeneration.EarlyGrowth(
            state[..count],
            parameters,
            new Dual[model.Infection.Infected.Length]
        );
        for (int i = 0; i < delayed.Length; i++)
        {
            ref Dual delay = ref parameters[Delay(delayed[i])];
            delay = delay.Value < 1e-3 ? delay with { Value = 1e-3 } : delay;
            // A fall faster than the delay empties has no steady shape, so the ratio is capped.
            Dual lag = 1 + growth * delay / 2;
            Dual ratio =
                lag.Value > 0.5 ? 1 / lag
                : double.IsNaN(lag.Value) ? 1
                : 2;
            (state[count + 2 * i], state[count + 2 * i + 1]) = (events[i] * ratio, events[i] * ratio * ratio);
        }
    }
}
