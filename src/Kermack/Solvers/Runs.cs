using Kermack.Models;

namespace Kermack.Solvers;

/// <summary>
/// Many runs of one system over the same times, such as candidate parameters, or one set of parameters with derivatives
/// along a different direction in each run. Its methods may be called from several threads.
/// </summary>
/// <param name="outputTimes">
/// The output times, rising from 0. Outputs are read there, and scheduled parameters may switch.
/// </param>
/// <param name="scheduled">The parameters that switch.</param>
internal abstract class Runs(int count, double[] outputTimes, int[] scheduled)
{
    public int Count { get; } = count;

    public double[] Times { get; } = outputTimes;

    public int[] Scheduled { get; } = scheduled;

    /// <summary>The rising indices of the output times at which <see cref="Restart"/> is called.</summary>
    public int[] Restarts { get; protected init; } = [];

    /// <summary>Fills in all parameters and all initial values.</summary>
    /// <returns>False if the run is impossible; its outputs are then NaN.</returns>
    public abstract bool Start(int run, Span<Dual> parameters, Span<Dual> state);

    /// <summary>A scheduled parameter's value from this output time until the next.</summary>
    /// <param name="initial">The value that <see cref="Start"/> gave it.</param>
    public abstract Dual ValueFrom(int run, int parameter, int timeIndex, Dual initial);

    /// <summary>
    /// Shows a run its state, after the outputs are read and before parameters switch. It may set new derivatives.
    /// </summary>
    /// <param name="restart">The index in <see cref="Restarts"/>.</param>
    /// <param name="state">The states that the engine keeps.</param>
    public virtual void Restart(int run, int restart, Span<Dual> state) { }
}
