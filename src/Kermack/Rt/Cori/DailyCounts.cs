using Kermack.Data;

namespace Kermack.Forecasting;

/// <summary>Reports of any length as one count a day, which is what the renewal equation needs.</summary>
internal sealed class DailyCounts
{
    private const int MostDays = 100_000;

    private readonly double origin;

    public DailyCounts(IReadOnlyList<NewCount> reports)
    {
        origin = reports[0].Start;
        if (reports[^1].End - origin > MostDays || !reports.All(r => IsWhole(r.Start - origin) && IsWhole(r.Days)))
        {
            throw InputException.LackOfData(
                $"Rt needs reports that cover whole days, and at most {Numbers.Show(MostDays)} days in all. "
                    + $"Check that the time column ({Option.Date}) holds dates or day numbers."
            );
        }
        int days = Index(reports[^1].End);
        (Reported, Filled) = (new double[days], new double[days]);
        for (int i = 0; i < reports.Count; i++)
        {
            Spread(reports[i], GrowthRate(reports[Math.Max(0, i - 1)], reports[Math.Min(reports.Count - 1, i + 1)]));
            if (i > 0)
                Fill(Index(reports[i - 1].End), Index(reports[i].Start));
        }
    }

    /// <summary>Each report's count, shared among its days. Zero where there is no report.</summary>
    public double[] Reported { get; }

    /// <summary>A guess for each day with no report. Zero elsewhere.</summary>
    public double[] Filled { get; }

    /// <summary>The place of the day that begins at this time.</summary>
    public int Index(double time) => (int)Math.Round(time - origin);

    /// <summary>The sum of a daily quantity over the days of a report.</summary>
    public double Sum(double[] daily, NewCount report)
    {
        double sum = 0;
        for (int day = Index(report.Start); day < Index(report.End); day++)
            sum += daily[day];
        return sum;
    }

    private static bool IsWhole(double days) => Math.Abs(days - Math.Round(days)) < 1e-6;

    // Half a case keeps the logarithm finite.
    private static double GrowthRate(NewCount a, NewCount b) =>
        a == b
            ? 0
            : Math.Log((b.Value + 0.5) / b.Days / ((a.Value + 0.5) / a.Days))
                / ((b.Start + b.End - a.Start - a.End) / 2);

    // Even shares would hide the growth within a week, and so pull Rt towards 1 when generations are shorter than that.
    private void Spread(NewCount report, double growthRate)
    {
        int first = Index(report.Start),
            days = Index(report.End) - first;
        double total = 0;
        for (int day = 0; day < days; day++)
            total += Reported[first + day] = Math.Exp(growthRate * day);
        for (int day = 0; day < days; day++)
            Reported[first + day] *= report.Value / total;
    }

    // A gap is bridged by a straight line on the scale of log(1 + count), from the day before to the day after.
    private void Fill(int first, int end)
    {
        for (int day = first; day < end; day++)
        {
            double share = (day - first + 1.0) / (end - first + 1);
            Filled[day] = Math.Pow(1 + Reported[first - 1], 1 - share) * Math.Pow(1 + Reported[end], share) - 1;
        }
    }
}
