using System.Numerics;

namespace Kermack.Data;

/// <summary>
/// The reverse-time hazard at each delay: the share of the count known after that delay which arrived at it. A second
/// instance learns the share that is taken back. One hazard for each delay is refined in turn by weekday, by series and
/// by recent reports, and a refinement that rests on few cases is shrunk towards no change.
/// </summary>
internal sealed class Hazards(int series, int delays, ReportGrid grid, NowcastTuning tuning)
{
    private readonly int cycle = grid.Cycle;
    private readonly Sums lasting = new(series * delays * grid.Cycle, tuning.Decay(tuning.LongMemory, grid.StepDays));
    private readonly Sums recent = new(series * delays * grid.Cycle, tuning.Decay(tuning.ShortMemory, grid.StepDays));
    private readonly double[] shares = new double[series * delays * grid.Cycle];
    private bool hasEvents;

    /// <param name="ago">
    /// How many steps ago the report came, which gives its weekday. It is negative for the future.
    /// </param>
    public double this[int one, int delay, int ago] => shares[Cell(one, delay, ago)];

    /// <summary>Lets a step pass, so that all that was learned so far weighs less.</summary>
    public void Age()
    {
        lasting.Age();
        recent.Age();
    }

    public void Add(int one, int delay, int ago, double events, double trials)
    {
        hasEvents |= events > 0;
        lasting.Add(Cell(one, delay, ago), events, trials);
        recent.Add(Cell(one, delay, ago), events, trials);
    }

    public void Estimate()
    {
        if (!hasEvents)
            return;
        Array.Fill(shares, 0.5);
        Refine(lasting, 0, (_, delay, _) => delay);
        if (cycle > 1)
        {
            Refine(lasting, tuning.WeekdayPrior, (_, delay, weekday) => Band(delay) * cycle + weekday);
            Refine(lasting, tuning.WeekdayPrior, (_, delay, weekday) => delay * cycle + weekday);
        }
        if (series > 1)
            Refine(lasting, tuning.SeriesPrior, (one, delay, _) => one * delays + Band(delay));
        Refine(recent, tuning.RecentPrior, (_, delay, _) => Band(delay));
        if (series > 1)
            Refine(recent, tuning.SeriesPrior + tuning.RecentPrior, (one, delay, _) => one * delays + Band(delay));
    }

    // Long delays are rare and alike, so they are pooled in bands that double in length: 1, 2 to 3, 4 to 7.
    private static int Band(int delayIndex) => BitOperations.Log2((uint)delayIndex + 1);

    private int Cell(int one, int delay, int ago) => (one * delays + delay - 1) * cycle + (ago % cycle + cycle) % cycle;

    // Multiplies the odds h / (1 - h) of each cell by a ratio for its group, in which E is the events seen, X those
    // expected under the present hazards, T the trials and p the prior cases:
    //     ((E + p) / (X + p)) / ((T - E + p) / (T - X + p))
    // Working on the odds keeps each hazard between 0 and 1. With no prior, the hazard is simply E / T.
    private void Refine(Sums sums, double prior, Func<int, int, int, int> groupOf)
    {
        var groups = new int[shares.Length];
        double[] events = new double[shares.Length],
            expected = new double[shares.Length],
            trials = new double[shares.Length];
        for (int cell = 0; cell < shares.Length; cell++)
        {
            int group = groups[cell] = groupOf(cell / (delays * cycle), cell / cycle % delays, cell % cycle);
            events[group] += sums.Events[cell];
            expected[group] += sums.Trials[cell] * shares[cell];
            trials[group] += sums.Trials[cell];
        }
        for (int cell = 0; cell < shares.Length; cell++)
        {
            int group = groups[cell];
            if (prior == 0)
            {
                shares[cell] = trials[group] > 0 ? events[group] / trials[group] : 0;
                continue;
            }
            double some = shares[cell] * (events[group] + prior) / (expected[group] + prior),
                none =
                    (1 - shares[cell])
                    * (trials[group] - events[group] + prior)
                    / (trials[group] - expected[group] + prior);
            shares[cell] = some / (some + none);
        }
    }

    private sealed class Sums(int cells, double decay)
    {
        public double[] Events { get; } = new double[cells];

        public double[] Trials { get; } = new double[cells];

        public void Add(int cell, double events, double trials) =>
            (Events[cell], Trials[cell]) = (Events[cell] + events, Trials[cell] + trials);

        public void Age()
        {
            for (int cell = 0; cell < Events.Length; cell++)
                (Events[cell], Trials[cell]) = (decay * Events[cell], decay * Trials[cell]);
        }
    }
}
