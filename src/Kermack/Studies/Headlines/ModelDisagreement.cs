using Kermack.Fitting;

namespace Kermack.Studies;

/// <summary>Says where the compartmental fit differs from the headline, and the likeliest reason.</summary>
internal static class ModelDisagreement
{
    // Generation times that differ by more than this ratio move R by more than rounding.
    private const double OtherGeneration = 1.15;

    // Below this many cases in all, chance in transmission outweighs the noise of reporting.
    private const double FewCases = 2000;

    public static string? Of(Headline headline, FitResult fit)
    {
        bool atStart = Differ(headline.R0, fit.R0),
            atEnd = fit.Test is null && headline.Phase != OutbreakPhase.Finished && Differ(headline.Rt, fit.LatestRt);
        if (!atStart && !atEnd)
            return null;

        List<string> values = [];
        if (atStart)
            values.Add($"an R0 of {Numbers.Show(fit.R0!.Value.Value)}");
        if (atEnd)
            values.Add($"a latest Rt of {Numbers.Show(fit.LatestRt!.Value.Value)}");
        string reason = Reason(headline, fit, atStart);
        return $"The compartmental model further down gives {string.Join(" and ", values)}, but {reason}. Rely on the "
            + "figures here.";
    }

    // They differ if one's estimate is outside the other's interval by more than the last digit that is shown.
    private static bool Differ(Estimate? headline, Estimate? model) =>
        headline is { } own
        && model is { } other
        && (
            other.Value < 0.99 * own.Lower
            || other.Value > 1.01 * own.Upper
            || (other.Upper < 1 && own.Value > 1)
            || (other.Lower > 1 && own.Value < 1)
        );

    private static string Reason(Headline headline, FitResult fit, bool atStart)
    {
        (double mean, double sd) = fit.Fitted.GenerationDays;
        static bool Apart(double a, double b) => a > OtherGeneration * b || b > OtherGeneration * a;

        if (fit.Series.Imported is not null)
            return "it takes no account of the imported cases";
        if (fit.Checks.PoorFit.Length > 0)
            return "its curve misses the data";
        if (fit.Checks.AreRatesInDoubt)
            return "its rates are in doubt, as the warnings say";
        if (!atStart && fit.Series.Judged.MayBeUnfinished)
            return fit.Series.Judged.Marks[^1].IsFaulty
                ? "it stops before the unfinished last days"
                : "it does not allow for the cases that are still to be reported";
        if (Apart(mean, headline.GenerationDays) || (atStart && Apart(sd, headline.Generation.Time.Sd)))
            return $"its generation time differs: {Numbers.Show(mean, 2)} days, with an SD of {Numbers.Show(sd, 2)}";
        if (atStart && SeedReason(fit) is { } seed)
            return seed;
        if (fit.Series.Total * fit.Series.Judged.CasesPerUnit < FewCases)
            return "it draws a smooth curve through counts that move by chance";
        if (fit.Varying.Count == 0)
            return "it holds transmission constant throughout";
        return atStart
            ? "it reads R0 on the very first day, and not over the first generations"
            : "its curve of transmission is least sure at its end, and cannot take a sudden step";
    }

    private static string? SeedReason(FitResult fit) =>
        fit.Observations[0].IsFlow
        && fit.Series.Unit.IsCounted
        && fit.Fitted.InfectedAtOrigin is var seed
        && seed > 0.3 * fit.Series.Total
            ? $"it supposes {Words.Whole(seed)} people already infected on the first day, whom nobody counted"
            : null;
}
