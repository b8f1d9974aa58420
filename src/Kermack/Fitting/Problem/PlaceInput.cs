using Kermack.Data;

namespace Kermack.Fitting;

/// <summary>The series of one place, as a caller gives them.</summary>
/// <param name="Observations">The name of the model's observation for each series, or null for the usual one.</param>
internal sealed record PlaceInput(CaseSeries[] Series, string?[] Observations)
{
    public PlaceInput(CaseSeries series, FitOptions options)
        : this([series], [options.Observe]) { }
}
