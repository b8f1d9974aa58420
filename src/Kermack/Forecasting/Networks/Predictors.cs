namespace Kermack.Forecasting;

/// <summary>
/// What is known of the series of a panel at one period, as numbers of about unit size. None depends on the place's
/// name, the date, or the unit of a rate. The networks must be trained again after any change to these or their order,
/// and <see cref="Fingerprint"/> refuses the old weights until then.
/// </summary>
internal sealed class Predictors
{
    /// <summary>The number of inputs of a network. The last few are spare, and always zero.</summary>
    public const int Count = 112;

    private const int WeeksOfWeekdays = 6;

    private readonly Panel panel;
    private readonly int t;
    private readonly double[][] waves;
    private readonly double[] commonWave = new double[WaveState.Count];
    private readonly double meanPerHead,
        leadersGrowth;

    public Predictors(Panel panel, int t)
    {
        (this.panel, this.t) = (panel, t);
        waves = Array.ConvertAll(panel.Series, series => WaveState.Of(series, t, panel.Seasons));
        double[] weights = Array.ConvertAll(panel.Series, series => series.SignalWeight(t));
        double perHeadWeight = 0,
            total = panel.Common.Weight[t] + 1e-9;
        for (int place = 0; place < waves.Length; place++)
        {
            Matrix.AddScaled(commonWave, weights[place] / total, waves[place]);
            if (PerHead(place) is var perHead and not double.NaN)
                (meanPerHead, perHeadWeight) = (meanPerHead + weights[place] * perHead, perHeadWeight + weights[place]);
        }
        meanPerHead /= perHeadWeight;
        // If the places that have risen most now grow slowest, the wave is near its top.
        for (int place = 0; place < waves.Length; place++)
        {
            double ahead = Math.Tanh(waves[place][WaveState.Rise] - commonWave[WaveState.Rise]);
            leadersGrowth += weights[place] / (total + 2) * ahead * Math.Tanh(panel.Series[place].Growth(t));
        }
    }

    /// <summary>
    /// For each predictor, 1 if it tells of the longer past, and so could tell one week of a record from all others.
    /// Training blurs these in real records, which would otherwise be learned by heart.
    /// </summary>
    public static float[] Identifying()
    {
        var marks = new float[Count];
        new Predictors(new Panel([new PeriodCounts(new([1, 1]))], 7, null), 1).Write(0, new float[Count], marks);
        return marks;
    }

    public void Write(int place, Span<float> into, float[]? identifying = null)
    {
        var row = new Row(into, identifying);
        LongRunStatistics longRun = panel.LongRunOf(place);
        WriteOwn(place, longRun, ref row);
        foreach (double value in waves[place])
            row.AddLevel(value);
        foreach (double value in commonWave)
            row.AddLevel(value);
        WriteOtherPlaces(place, longRun, ref row);
        WriteSeasons(place, ref row);
        WriteLead(place, ref row);
        WriteLastDays(place, ref row);
        row.Finish();
    }

    /// <summary>The quantities of which the network's median takes a share, at a horizon in periods.</summary>
    public void WriteTerms(int place, int ahead, Span<float> into)
    {
        LogSeries own = panel.Series[place];
        var row = new Row(into);
        row.Add(1);
        row.Add(Math.Clamp(own.Growth(t), -4, 4));
        row.Add(Math.Clamp(own.At(t - 1) - own.At(t - 3), -4, 4) / 2);
        row.Add(Math.Clamp(panel.LateLevel(place, t, 1, WeeksOfWeekdays), -2, 2));
        row.Add(Math.Clamp(panel.LateLevel(place, t, 2, WeeksOfWeekdays), -2, 2));
        row.Add(Math.Clamp(panel.LateGrowth(place, t, 2), -2, 2));
        row.Add(panel.Common[t]);
        row.Add(Math.Clamp(panel.Seasons.Change(t, t + panel.Seasons.WithinYear(ahead)), -4, 4));
        row.Add(Math.Clamp(panel.Seasons.UsualLevel(own, t + ahead, t) - own.At(t), -4, 4));
        LogSeries? lead = panel.LeadAt(place, t);
        row.Add(Math.Clamp(lead?.Growth(t) ?? 0, -2, 2));
        row.Add(Math.Clamp(lead?.At(t) - lead?.LogMean(t - 3, t - 1) ?? 0, -2, 2));
        row.Add(Math.Clamp(panel.AboveLead(place, t, 3), -2, 2));
    }

    /// <summary>A place's log(total + 1), from which the networks forecast the change.</summary>
    public double Level(int place) => panel.Series[place].At(t);

    private double PerHead(int place) => Level(place) - panel.LogPopulation(place);

    private void WriteOwn(int place, LongRunStatistics longRun, ref Row row)
    {
        (LogSeries own, PeriodCounts counts) = (panel.Series[place], panel.Counts[place]);
        for (int back = 0; back < 10; back++)
            row.AddGrowth(own.Growth(t - back), identifies: back > 3);
        row.AddGrowth((own.At(t) - own.At(t - 3)) / 3);
        row.AddGrowth((own.At(t) - own.At(t - 6)) / 6);
        row.AddLevel(own.At(t) - own.At(t - 13));
        row.AddLevel(own.At(t) - own.At(t - 20));
        row.Add((Math.Min(own.At(t), 9) - 5) / 2);
        row.Add(3 * Math.Exp(-own.At(t) / 2));
        row.Add(counts.IsCounted ? 0 : 1);
        // The first counts the latest periods that are all missing, and the second all that are, each by its chance.
        double silent = 0,
            missing = 0,
            allMissing = 1;
        for (int back = 0; back < 12 && t - back > own.First; back++)
        {
            missing += 1 - own.Trust[t - back];
            allMissing = Math.Min(allMissing, 1 - own.Trust[t - back]);
            silent += allMissing;
        }
        row.Add(Math.Min(silent, Math.Sqrt(silent)));
        row.Add(t > own.First ? 1 - own.Trust[t - 1] : 0);
        row.Add(missing / 4.0);
        row.Add(Math.Log(Math.Clamp(t - own.First + 1, 1, 160)) - 4, identifies: true);
        row.AddSize(own.Roughness[t]);
        row.AddSize(longRun.Roughness[t]);
        row.AddSize(longRun.FourPeriodChange[t]);
        row.Add(2 * longRun.Autocorrelation[t]);
        row.Add(Math.Log(Math.Clamp(panel.PeriodDays, 1, 31) / 7));
        // Only the newest count can still be a nowcast or unfinished. Earlier ones have settled since.
        double? error = t == panel.Length - 1 ? counts.NowcastError : 0 * counts.NowcastError;
        row.Add(error is null ? 0 : 1);
        row.AddGrowth(Math.Min(error ?? 0, 0.5));
    }

    private void WriteOtherPlaces(int place, LongRunStatistics longRun, ref Row row)
    {
        CommonGrowth common = panel.Common;
        for (int back = 0; back < 7; back++)
            row.AddGrowth(common[t - back], identifies: back > 2);
        row.AddLevel(common.Change(t - 10, t - 7));
        row.AddLevel(common.Change(t - 20, t - 10));
        row.Add(Math.Log(Math.Min(common.Weight[t], 40) + 0.5) - 1);
        row.AddSize(common.Scatter[t]);
        row.AddSize(common.Scatter[Math.Max(0, t - 1)]);
        row.Add(2 * longRun.CommonCorrelation[t]);
        row.AddLevel(PerHead(place) - meanPerHead);
        row.AddGrowth(4 * leadersGrowth, identifies: true);
    }

    private void WriteSeasons(int place, ref Row row)
    {
        (Seasons seasons, LogSeries own) = (panel.Seasons, panel.Series[place]);
        row.Add(panel.IsSeasonal is { } isSeasonal ? (isSeasonal ? 1 : -1) : 0);
        row.Add(Math.Sqrt(seasons.Years(t + 2)));
        row.Add(2 * seasons.SlowSkill[t], identifies: true);
        row.Add(2 * seasons.SharpSkill[t], identifies: true);
        for (int ahead = -2; ahead <= 5; ahead++)
            row.AddGrowth(ahead <= seasons.Reach ? seasons.Growth(t + ahead) : 0, identifies: true);
        row.AddLevel(seasons.Change(t - 13, t - 7));
        row.AddLevel(2 * seasons.Change(t - 7, t - 3));
        row.AddLevel(2 * seasons.Change(t + Math.Min(5, seasons.Reach), t + Math.Min(8, seasons.Reach)));
        row.AddLevel(seasons.Change(t + Math.Min(8, seasons.Reach), t + Math.Min(13, seasons.Reach)));
        row.AddLevel(2 * seasons.ChangeYearsAgo(t, 3, 1));
        row.AddLevel(2 * seasons.ChangeYearsAgo(t, 3, 2));
        double usual = seasons.UsualLevel(own, t, t);
        row.AddLevel(2 * (seasons.UsualLevel(own, t + 2, t) - usual));
        row.AddLevel(2 * (seasons.UsualLevel(own, t + 4, t) - usual));
    }

    private void WriteLead(int place, ref Row row)
    {
        LogSeries? lead = panel.LeadAt(place, t);
        row.Add(lead is null ? 0 : 1);
        for (int back = 0; back < 6; back++)
            row.AddGrowth(lead?.Growth(t - back) ?? 0, identifies: back > 3);
        row.AddSize(lead?.Roughness[t] ?? double.NaN);
        row.AddGrowth(panel.AboveLead(place, t, 3));
        row.AddGrowth(panel.AboveLead(place, t, 8));
        row.AddGrowth(lead is null ? 0 : panel.CommonLead[t], identifies: true);
        row.AddGrowth(lead is null ? 0 : panel.CommonLead[t - 1], identifies: true);
    }

    private void WriteLastDays(int place, ref Row row)
    {
        row.Add(panel.Counts[place].Ends is null ? 0 : 1);
        for (int end = 0; end < PeriodCounts.EndShares.Length; end++)
        {
            row.AddGrowth(panel.LateGrowth(place, t, end));
            row.AddGrowth(panel.LateLevel(place, t, end, 0));
            row.AddGrowth(panel.LateLevel(place, t, end, WeeksOfWeekdays));
        }
        row.AddGrowth(panel.LateGrowth(place, t - 1, 1));
        row.AddGrowth(panel.LateGrowth(place, t - 1, 2));
    }

    // What is unknown is written as 0.
    private ref struct Row(Span<float> values, float[]? identifying = null)
    {
        private readonly Span<float> values = values;
        private int next;

        public void Add(double value, bool identifies = false)
        {
            identifying?[next] = identifies ? 1 : 0;
            values[next++] = double.IsFinite(value) ? (float)value : 0;
        }

        public void AddGrowth(double growth, bool identifies = false) =>
            Add(Math.Asinh(Math.Clamp(growth, -4, 4) / 0.15), identifies);

        public void AddLevel(double difference) => Add(Math.Asinh(Math.Clamp(difference, -6, 6)), identifies: true);

        public void AddSize(double size) => Add(Math.Log((size + 0.01) / 0.2));

        public readonly void Finish() => values[next..].Clear();
    }
}
