using Kermack.Data;

namespace Kermack.Forecasting;

/// <summary>
/// The last window's reports under each doubt that the series has of its newest counts. Without these, a dip or a bump
/// at the end could only be a sudden change in R.
/// </summary>
internal static class RecentReports
{
    // The logarithm of the share that a cut interval holds is this uncertain.
    private const double CutError = 0.7;

    // That of a share after a delay is uncertain by this much of itself, which covers delays between those tried.
    private const double RelativeError = 0.25;

    private static readonly int[] NoisyDays = [7, 14];

    /// <summary>The reports under each account of how complete they are (right truncation), with its log prior.</summary>
    public static List<(CountReport[] Reports, double LogPrior)> Truncated(RenewalWindow window, RenewalSeries counts)
    {
        CountReport Under(EndAccount account, CountReport report) =>
            Math.Log(account.Share!(counts.CountOf(report, window))) is < 0 and var logShare
                ? report with
                {
                    LogCompleteness = logShare,
                    CompletenessError = account.IsCut ? CutError : -RelativeError * logShare,
                }
                : report;
        // The series says how likely it is that anything is missing. Which delay it is, this model can tell better.
        EndAccount[] unfinished = Array.FindAll(counts.End, account => account.Share is not null);
        double each = unfinished.Sum(account => account.Chance) / unfinished.Length;
        return
        [
            .. from account in counts.End
            let reports = account.Share is null
                ? window.Reports
                : Array.ConvertAll(window.Reports, report => Under(account, report))
            select (reports, Math.Log(account.Share is null ? account.Chance : each)),
        ];
    }

    /// <summary>The reports if an odd run was a shock in reporting. The size of the shock is left to be fitted.</summary>
    public static List<CountReport[]> Shocked(RenewalWindow window, RenewalSeries counts, RenewalSettings settings)
    {
        List<CountReport[]> guesses = [];
        foreach (OddRun run in counts.OddRuns)
        {
            // The error is widened for a vast shock, which no holiday explains but a backlog may.
            double error = Math.Max(settings.ShockSpread, Math.Abs(run.Size) / 1.5);
            bool IsIn(CountReport report) =>
                counts.CountOf(report, window).End is var end && end > run.Start && end <= run.End;
            guesses.Add(
                Array.ConvertAll(window.Reports, report =>
                    IsIn(report) ? report with { CompletenessError = error } : report
                )
            );
        }
        // A long holiday lowers some days and raises others, so everything from its start on may just be noisy.
        foreach (int days in guesses.Count > 0 && counts.Cadence < 7 ? NoisyDays : [])
            guesses.Add(
                Array.ConvertAll(window.Reports, report =>
                    report.End > window.Days - days
                        ? report with
                        {
                            ExtraNoise = report.ExtraNoise + settings.HolidayNoise,
                        }
                        : report
                )
            );
        return guesses;
    }
}
