using Kermack.Models;

namespace Kermack.Solvers;

/// <summary>An observation of each particle: a level, or the events since the output time before.</summary>
/// <param name="Delay">The parameter that holds the mean of a delay in two stages, if there is one.</param>
/// <param name="Share">The parameter that holds the share which is reported, if not all is.</param>
internal sealed record ParticleOutput(Observable Observable, int? Delay = null, int? Share = null)
{
    /// <summary>The value, with slot k for the events of flow k in each unit of time.</summary>
    public Expr Counted => Observable.Counted ?? Observable.Value;
}
