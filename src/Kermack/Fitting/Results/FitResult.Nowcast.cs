using Kermack.Data;

namespace Kermack.Fitting;

public sealed partial class FitResult
{
    /// <summary>
    /// This fit with the uncertainty of a nowcast in its intervals, from fits to fewer and to more cases.
    /// </summary>
    internal FitResult Widened(FitResult fewer, FitResult more)
    {
        Estimate Wider(Estimate own, Estimate? low, Estimate? high, bool isPositive = true) =>
            low is null || high is null
                ? own
                : AddedError.Widen(own, low.Value.Value, high.Value.Value, Options.Level, isPositive);
        Estimate? Of(Func<FitResult, Estimate?> pick, bool isPositive = true) =>
            pick(this) is { } own ? Wider(own, pick(fewer), pick(more), isPositive) : null;
        CurvePoint[] Along(Func<FitResult, IReadOnlyList<CurvePoint>?> pick)
        {
            Dictionary<double, Estimate?> Of(FitResult fit) =>
                (pick(fit) ?? [])
                    .DistinctBy(point => point.Day)
                    .ToDictionary(point => point.Day, point => (Estimate?)point.Estimate);
            var (low, high) = (Of(fewer), Of(more));
            Estimate At(CurvePoint point) =>
                Wider(point.Estimate, low.GetValueOrDefault(point.Day), high.GetValueOrDefault(point.Day));
            return [.. pick(this)!.Select(point => point with { Estimate = At(point) })];
        }
        Curve[] Curves(Func<FitResult, IReadOnlyList<Curve>> pick)
        {
            CurvePoint[] Named(string name) =>
                Along(fit => pick(fit).FirstOrDefault(other => other.Name == name)?.Points);
            return [.. pick(this).Select(curve => new Curve(curve.Name, Named(curve.Name)))];
        }
        Estimate OfParameter(ParameterEstimate one) =>
            Of(
                fit => fit.Parameters.FirstOrDefault(other => other.Name == one.Name)?.Estimate,
                one.Estimate.Lower >= 0
            )!.Value;

        var wider = (FitResult)MemberwiseClone();
        wider.Parameters = [.. Parameters.Select(one => new ParameterEstimate(one.Name, OfParameter(one), one.Source))];
        (wider.R0, wider.LatestRt, wider.Rt) = (Of(fit => fit.R0), Of(fit => fit.LatestRt), Along(fit => fit.Rt));
        wider.GrowthRate = Of(fit => fit.GrowthRate, isPositive: false);
        wider.LatestGrowthRate = Of(fit => fit.LatestGrowthRate, isPositive: false);
        (wider.PeakSize, wider.PeakDay) = (Of(fit => fit.PeakSize), Of(fit => fit.PeakDay, isPositive: false));
        (wider.Varying, wider.Compartments) = (Curves(fit => fit.Varying), Curves(fit => fit.Compartments));
        return wider;
    }
}
