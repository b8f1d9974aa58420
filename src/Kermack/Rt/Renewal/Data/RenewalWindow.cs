using Kermack.Data;

namespace Kermack.Forecasting;

/// <summary>
/// A stretch of reports that is fitted in one piece, with the knots between which log R is a straight line.
/// </summary>
internal sealed class RenewalWindow
{
    /// <param name="reports">
    /// The reports in time order, with their days counted from the start of the whole series.
    /// </param>
    public RenewalWindow(CountReport[] reports, GenerationTime generation, double knotDays)
    {
        Start = reports[0].First;
        Reports = Array.ConvertAll(reports, one => one with { First = one.First - Start, End = one.End - Start });
        (Generation, Days) = (generation, Reports[^1].End);
        Knots = Math.Max(1, (int)Math.Round(Days / knotDays)) + 1;
        Spacing = (double)Days / (Knots - 1);
        (Cases, Imported) = (new double[Days], new double[Days]);
        for (int i = 0; i < Reports.Length; i++)
        {
            CountReport report = Reports[i];
            double daily = report.Count / report.Days / Math.Exp(report.LogCompleteness);
            Cases.AsSpan(report.First, report.Days).Fill(daily);
            Imported.AsSpan(report.First, report.Days).Fill(report.Imported / report.Days);
            if (i > 0 && Reports[i - 1].End is var gap && gap < report.First)
                Cases.AsSpan(gap, report.First - gap).Fill((Cases[gap - 1] + daily) / 2);
        }
        Levels = Array.ConvertAll(Reports, report => report.Days * MeanAround(report.First, report.End));
    }

    /// <summary>The window's first day, counted from the start of the whole series.</summary>
    public int Start { get; }

    /// <summary>The reports, with their days counted from <see cref="Start"/>.</summary>
    public CountReport[] Reports { get; }

    public GenerationTime Generation { get; }

    public int Days { get; }

    /// <summary>The number of knots. The first is at the window's start, and the last at its end.</summary>
    public int Knots { get; }

    /// <summary>The days from one knot to the next.</summary>
    public double Spacing { get; }

    /// <summary>
    /// Each report shared evenly among its days, with gaps filled. It only sets scales and starting values.
    /// </summary>
    public double[] Cases { get; }

    public double[] Imported { get; }

    /// <summary>The rough size of each report, from the week around it. It is never zero.</summary>
    public double[] Levels { get; }

    /// <summary>The knot before the middle of a day, and how far that is toward the next knot, from 0 to 1.</summary>
    public (int Knot, double Share) Position(int day)
    {
        double position = (day + 0.5) / Spacing;
        return ((int)position, position - (int)position);
    }

    /// <summary>
    /// The mean daily count from three days before some days to three days after. Half a case is added.
    /// </summary>
    public double MeanAround(int first, int end)
    {
        (first, end) = (Math.Max(0, first - 3), Math.Min(Days, end + 3));
        double sum = 0.5;
        for (int day = first; day < end; day++)
            sum += Cases[day];
        return sum / (end - first);
    }

    /// <summary>The standard deviation of the log weekday factors; zero if the reports show none.</summary>
    public double WeekdaySpread()
    {
        // The 90th percentile of the F distribution with 6 and many degrees of freedom is about this.
        const double LeastRatio = 1.9;
        var pattern = WeekdayPattern.Of(
            Array.ConvertAll(Reports, one => new NewCount(one.End, one.First, one.End, one.Count)),
            casesPerUnit: 1
        );
        return pattern.VarianceRatio > LeastRatio ? pattern.LogSpread : 0;
    }

    /// <summary>Shares a daily quantity between the knots on either side of each day.</summary>
    public double[] AtKnots(double[] daily)
    {
        var sums = new double[Knots];
        for (int day = 0; day < Days; day++)
        {
            (int knot, double share) = Position(day);
            sums[knot] += (1 - share) * daily[day];
            sums[knot + 1] += share * daily[day];
        }
        return sums;
    }
}
