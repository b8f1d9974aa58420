namespace Kermack.Fitting;

/// <summary>
/// Warnings that the data do not scatter around the curve as the loss supposes. Each errs about once in a thousand
/// clean fits.
/// </summary>
internal static class ResidualChecks
{
    private const double RareZ = 3.3;

    /// <summary>A warning for each series that the curve misses.</summary>
    public static IEnumerable<Warning> PoorFit(PlaceFit fitted, IReadOnlyList<FittedSeries> series)
    {
        PlaceModel place = fitted.Place;
        for (int t = 0; t < series.Count; t++)
        {
            Target target = place.Targets[t];
            FittedPoint[] points = Evidence(target, series[t]);
            string? evidence =
                !target.IsRunningSum
                && fitted.X.Length > 0
                && Autocorrelation(points, place.Options.Loss) is { } correlation
                    ? $"neighbouring residuals have a correlation of {Numbers.Show(correlation, 2)}"
                : Misfit.Of(points, Overlap(place.Options, target)) is { } ratio
                    ? $"the errors are {(ratio < 100 ? Numbers.Show(ratio, 2) : "over 100")} times the scatter of the "
                        + "data"
                : null;
            if (evidence is null)
                continue;
            Message advice = place.HasSmoothCurve
                ? Message.Of(
                    $"Look at the residuals for changes in reporting, or fit a shorter span with {Option.From}."
                )
                : $"Try {place.Options.VaryBeta}, or another model.";
            yield return new Warning(
                WarningCodes.PoorFit,
                $"The data{Which(series, t)} stay above or below the curve for long stretches ({evidence}), so the "
                    + $"model misses something, its R0 is in doubt and its intervals are too narrow. {advice}"
            );
        }
    }

    /// <summary>Warnings that the errors are more dependent, or larger, than the loss allows for.</summary>
    public static IEnumerable<Warning> Noise(PlaceFit fitted, IReadOnlyList<FittedSeries> series)
    {
        FitOptions options = fitted.Place.Options;
        for (int t = 0; t < series.Count && fitted.X.Length > 0; t++)
        {
            Target target = fitted.Place.Targets[t];
            // A window no longer than a step shares no case with the one before.
            if (
                target.IsRunningSum
                && !(options.Window is { InDays: true } window && window.Amount <= target.Series.CadenceDays)
            )
            {
                if (options.Intervals == IntervalMethod.None || fitted.Solution.IsCoarse)
                    continue;
                yield return new Warning(
                    WarningCodes.Autocorrelated,
                    $"Each fitted value{Which(series, t)} is a sum that shares most of its cases with the one before, "
                        + $"so the errors are not independent and the intervals are too narrow. For honest intervals, "
                        + $"fit the new counts: leave out "
                        + $"{(options.Window is null ? Option.Kind : Option.Window).LeaveOut()}."
                );
            }
            if (options.Loss != Loss.Poisson)
                continue;
            double freedom = Math.Max(1, target.FittedCount - fitted.X.Length),
                pearson = Evidence(target, series[t])
                    .Sum(point =>
                        Math.Pow(point.Observed - point.Expected.Value, 2) / Math.Max(point.Expected.Value, 1)
                    );
            if (pearson / freedom > Math.Max(1.5, Math.Pow(1 + RareZ * Math.Sqrt(2 / (9 * freedom)), 3)))
            {
                yield return new Warning(
                    WarningCodes.Overdispersed,
                    $"The counts{Which(series, t)} vary {Numbers.Show(pearson / freedom, 2)} times as much as Poisson "
                        + $"counts would, so the intervals are too narrow. Use {Option.Loss.Set(Loss.Negbin)}."
                );
            }
        }
    }

    // The fitted points as numbers of cases. The error of a doubted one shrinks until its square has its weight.
    private static FittedPoint[] Evidence(Target target, FittedSeries series)
    {
        FittedPoint InCases(FittedPoint point, int i)
        {
            double part = Math.Sqrt(target.Data[i].Weight);
            return new FittedPoint
            {
                Observed = target.CasesPerUnit * double.Lerp(point.Expected.Value, point.Observed, part),
                Expected = new Estimate(target.CasesPerUnit * point.Expected.Value),
                Residual = part * point.Residual,
            };
        }
        return [.. series.Points.Take(target.FittedCount).Select(InCases)];
    }

    private static string Which(IReadOnlyList<FittedSeries> series, int t) =>
        series.Count > 1 ? $" of {series[t].Observation}" : "";

    private static double Overlap(FitOptions options, Target target) =>
        options.Window is { } window
            ? Math.Max(1, window.InDays ? window.Amount / target.Series.CadenceDays : window.Amount)
            : 1;

    // This is the correlation of neighbouring residuals, if it is too high to be chance.
    private static double? Autocorrelation(FittedPoint[] points, Loss loss)
    {
        double[] residuals = Array.ConvertAll(points, point => point.Residual);
        double squares = Matrix.Dot(residuals, residuals),
            correlation = Matrix.Dot(residuals.AsSpan(1), residuals) / squares;
        bool isExact =
            (loss != Loss.Sse && squares < points.Length / 4.0)
            || points.All(point => Math.Abs(point.Observed - point.Expected.Value) <= 0.51 + 1e-4 * point.Observed);
        return
            !isExact
            && correlation > Math.Max(0.4, RareZ / Math.Sqrt(points.Length))
            && (loss != Loss.Sse || HasLongRuns(residuals))
            ? correlation
            : null;
    }

    // Under SSE a few large values dominate the correlation, so the signs must agree too (the runs test).
    private static bool HasLongRuns(double[] residuals)
    {
        int changes = residuals.Skip(1).Where((residual, i) => residual > 0 != residuals[i] > 0).Count(),
            pairs = residuals.Length - 1;
        return changes < pairs / 2.0 - Math.Sqrt(pairs);
    }
}
