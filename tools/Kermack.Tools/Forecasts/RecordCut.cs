using Kermack.Data;
using Kermack.Forecasting;

namespace Kermack.Tools.Forecasts;

/// <summary>
/// Cuts examples from a record as users' files would come: any day, some of the places, part of the past, smaller
/// counts, rates in place of counts, and newest counts that are unfinished.
/// </summary>
internal sealed class RecordCut
{
    // Examples from one origin are much alike, so few are taken from each.
    private const int PlacesPerOrigin = 3,
        OriginsPerCut = 5;

    // A zero after so many cases may be false, and one after the second number nearly always is.
    private const double LeastBeforeFalseZero = 5,
        SurelyBeforeFalseZero = 30;

    // A total that is so many times the one before may be a backlog.
    private const double SpikeRatio = 3;

    private readonly Record record;
    private readonly Random random;
    private readonly int[] places;
    private readonly int end,
        perPeriod,
        periods;
    private readonly double share,
        unit;

    private RecordCut(Record record, Random random)
    {
        (this.record, this.random) = (record, random);
        int steps = record.Counts[0].Length;
        end = random.Next(Math.Min(record.FirstOrigin, steps - 2), steps - 1) + 1;
        places = [.. Enumerable.Range(0, record.Counts.Length)];
        random.Shuffle(places);
        places = places[
            ..Math.Min(
                places.Length,
                random.Chance(0.2) ? 1
                    : random.Chance(0.2) ? random.Next(2, 10)
                    : random.Next(10, 40)
            )
        ];
        int start = random.Chance(0.67)
            ? 0
            : Math.Max(0, end - (int)((record.StepDays == 1 ? random.Scale(5, 700) : random.Scale(3, 100))));
        int known =
            end
            - places.Min(place =>
                Array.FindIndex(record.Counts[place], start, count => count > 0) is >= 0 and int at ? at : end
            );
        // These are the periods that the forecaster chooses, and now and then months.
        perPeriod =
            record.StepDays == 7 ? (random.Chance(0.04) ? 4 : 1)
            : known < 35 ? Math.Max(1, known / 6)
            : 7;
        periods = (end - start) / perPeriod;
        share = record.IsCounted && random.Chance(0.2) ? random.Scale(0.02, 1) : 1;
        unit = record.IsCounted && random.Chance(0.12) ? 0.37 : 1;
    }

    public static void AddExamples(List<Example> examples, Record record, Random random)
    {
        var cut = new RecordCut(record, random);
        if (cut.periods < 2)
            return;
        Panel panel = cut.Known();
        // The last origin comes first, as only its counts can be unfinished.
        cut.AddAt(examples, panel, cut.periods - 1, 2 * PlacesPerOrigin);
        for (int k = 1; k < Math.Min(OriginsPerCut, cut.periods / 8); k++)
            cut.AddAt(examples, panel, random.Next(Math.Max(2, cut.periods - 52), cut.periods - 3), PlacesPerOrigin);
    }

    // The sum of so many steps before an end. It is NaN past the record, and if a correction makes it negative.
    private static double Sum(double[] counts, int end, int length)
    {
        double sum = end > counts.Length || end < length ? double.NaN : 0;
        for (int t = end - length; t < end && !double.IsNaN(sum); t++)
            sum += counts[t];
        return sum >= 0 ? sum : double.NaN;
    }

    private int EndOf(int period) => end - (periods - 1 - period) * perPeriod;

    private double Thinned(double count) => unit * (share < 1 ? random.Count(share * count) : count);

    private double[] Totals(double[] counts, int length)
    {
        var totals = new double[periods];
        for (int t = 0; t < periods; t++)
            totals[t] = Sum(counts, EndOf(t), length);
        return totals;
    }

    // A file's own counts are judged before they are summed. Judging the sums is quicker, and marks the same faults.
    private DoubtedTotals Judged(double[] totals, bool isCounted, bool mayBeUnfinished)
    {
        double days = record.StepDays * perPeriod;
        NewCount[] counts = Judgement.Intervals(totals, days);
        if (counts.Length == 0)
            return new(totals);
        var suspicion = new Suspicion(
            days,
            isCounted ? 1 : Scatter.CasesPerUnit(counts, [.. counts.Select(count => count.Value)])
        )
        {
            Unfinished = mayBeUnfinished ? FaultPriors.Usual.Unfinished : 0,
        };
        List<MarkedCount> marks = new Judgement(counts, suspicion).Marks;
        return marks.Count == counts.Length && marks.TrueForAll(mark => mark.Doubt == 0)
            ? new(totals)
            : DoubtedTotals.Of(marks, days * periods, days, periods, steps: 1);
    }

    private Panel Known()
    {
        bool hasPopulation = random.Chance(0.7),
            hasLead = record.Leads is not null && random.Chance(0.8),
            hasEnds =
                record.StepDays == 1 && perPeriod > 1 && share * unit == 1 && (perPeriod < 7 || random.Chance(0.65));
        var late = new Lateness(random);
        PeriodCounts[] known = Array.ConvertAll(places, place =>
        {
            double[] totals = Array.ConvertAll(Totals(record.Counts[place], perPeriod), Thinned);
            double? error = late.Apply(totals, canBeShort: !hasEnds);
            bool isCounted = record.IsCounted && unit == 1;
            return new PeriodCounts(Judged(totals, isCounted, mayBeUnfinished: error is null && !hasEnds))
            {
                IsCounted = isCounted,
                Population = hasPopulation ? record.Populations[place] : double.NaN,
                Lead = hasLead
                    ? Judged(Totals(record.Leads![place], perPeriod), isCounted: true, mayBeUnfinished: false)
                    : null,
                Steps = perPeriod,
                Ends = hasEnds
                    ? Array.ConvertAll(PeriodCounts.EndShares, part =>
                        Totals(record.Counts[place], PeriodCounts.StepsAtEnd(part, perPeriod))
                    )
                    : null,
                NowcastError = error,
            };
        });
        return new Panel(known, record.StepDays * perPeriod, random.Chance(0.7) ? record.IsSeasonal : null);
    }

    private void AddAt(List<Example> examples, Panel panel, int t, int most)
    {
        var predictors = new Predictors(panel, t);
        for (int k = 0, first = random.Next(places.Length); k < Math.Min(places.Length, most); k++)
        {
            int i = (first + k) % places.Length;
            LogSeries series = panel.Series[i];
            // Runs of zeros are so common that most are passed over.
            if (
                (
                    t < periods - 1
                        ? IsJudgedWithHindsight(panel.Counts[i].Totals, series, t)
                        : series.Last < Math.Max(0, t - 12)
                ) || (series.LogMean(t - 3, t) == 0 && random.Chance(0.8))
            )
                continue;
            // Scores are in counts, so a series' high weeks matter most.
            double height = Math.Exp((series.LogMean(t - 1, t) - series.LogMean(t - 103, t)) / 2);
            var example = new Example(
                new float[Predictors.Count],
                new float[Outputs.Horizons.Length * Outputs.Terms],
                Array.ConvertAll(Outputs.Horizons, ahead => (float)Change(record.Counts[places[i]], series, t, ahead)),
                (float)Math.Clamp(height, 0.3, 2.5)
            );
            predictors.Write(i, example.Predictors);
            for (int h = 0; h < Outputs.Horizons.Length; h++)
                predictors.WriteTerms(i, (int)Outputs.Horizons[h], example.Terms.AsSpan(h * Outputs.Terms));
            examples.Add(example);
        }
    }

    // A gap, a zero or a spike in the past was judged with later counts, and even finding it sound would give those away.
    private static bool IsJudgedWithHindsight(DoubtedTotals totals, LogSeries series, int t) =>
        series.Trust[t] < 1
        || series.Growth(t) > Math.Log(SpikeRatio)
        || (totals.Values[t] == 0 && series.At(t - 1) > Math.Log(LeastBeforeFalseZero));

    private double Change(double[] counts, LogSeries series, int t, double ahead)
    {
        double last = EndOf(t) + ahead * perPeriod,
            total = (Sum(counts, (int)last, perPeriod) + Sum(counts, (int)Math.Ceiling(last), perPeriod)) / 2;
        total = Thinned(last % 1 > 0 ? Math.Floor(total + random.NextDouble()) : total);
        // A false zero has a chance of its own in a forecast. The jitter makes rounded quantiles those of a count.
        return (ahead < 1 && perPeriod == 1) || (total == 0 && FollowsManyCases(counts, (int)last, series.Scale))
            ? double.NaN
            : Math.Log(total * series.Scale + 1 + random.Between(-0.5, 0.5)) - series.At(t);
    }

    private bool FollowsManyCases(double[] counts, int last, double scale)
    {
        while (last >= perPeriod && !(Sum(counts, last, perPeriod) > 0))
            last -= perPeriod;
        return Sum(counts, last, perPeriod) * share * unit * scale > SurelyBeforeFalseZero;
    }
}
