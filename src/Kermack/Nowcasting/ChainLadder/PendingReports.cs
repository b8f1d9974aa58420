namespace Kermack.Data;

/// <summary>What a nowcast expects of the reports still to come for one date, or for a sum of dates.</summary>
/// <param name="Change">The net change of the count.</param>
/// <param name="GrossChange">The cases to be added plus those to be taken back, with which the error grows.</param>
/// <param name="Falls">The cases to be taken back.</param>
internal readonly record struct PendingReports(double Change, double GrossChange, double Falls)
{
    public static PendingReports operator +(PendingReports a, PendingReports b) =>
        new(a.Change + b.Change, a.GrossChange + b.GrossChange, a.Falls + b.Falls);
}

/// <summary>The nowcast of one series that was, or could have been, made so many steps ago.</summary>
internal sealed class PastNowcast
{
    private readonly PendingReports[] whole,
        byNow;
    private readonly double[] came;

    public PastNowcast(DelayModel model, Triangle triangle, int one, NowcastTuning tuning)
    {
        int delays = triangle.Delays;
        Ago = model.Ago;
        var curves = new DelayCurve[delays];
        var shares = new double[delays];
        for (int age = 0; age < delays; age++)
            shares[age] = model.ShareKnown(one, Ago + age, curves[age] = model.Curve(one, Ago + age));
        double[] levels = FinalLevels.Of(triangle, Ago, shares, model.Dispersions[one], tuning);
        (whole, byNow, came) = (new PendingReports[delays], new PendingReports[delays], new double[delays]);
        for (int age = 0; age < delays; age++)
        {
            if (double.IsNaN(levels[age]))
                continue;
            DelayCurve curve = curves[age];
            double level = levels[age],
                overdue = Math.Max(0, curve.Known[age] - shares[age]);
            PendingReports Until(int delay) =>
                new(
                    level * (curve.Known[delay] - shares[age]),
                    level * (curve.Changing[age] - curve.Changing[delay] + overdue),
                    level * (curve.Falling[age] - curve.Falling[delay])
                );
            (whole[age], byNow[age]) = (Until(delays), Until(Math.Min(delays, Ago + age)));
            came[age] = triangle[Ago + age, Ago + age] - triangle[Ago + age, age];
        }
    }

    public int Ago { get; }

    /// <summary>
    /// For a sum of dates from an age back: all that was expected, the part of it that was due by now, and what came.
    /// </summary>
    public (PendingReports Whole, PendingReports Due, double Came) Sum(int age, int dates)
    {
        (PendingReports all, PendingReports due, double sum) = (default, default, 0);
        for (int at = age; at < Math.Min(whole.Length, age + dates); at++)
            (all, due, sum) = (all + whole[at], due + byNow[at], sum + came[at]);
        return (all, due, sum);
    }
}
