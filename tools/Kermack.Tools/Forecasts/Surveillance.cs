namespace Kermack.Tools.Forecasts;

/// <summary>Turns simulated infections into reported counts, with the delays, noise and faults of real ones.</summary>
internal static class Surveillance
{
    /// <param name="holiday">The week of the main holiday, or NaN if the infections show their holidays already.</param>
    /// <param name="background">Illness of other causes, as a share of the mean of the infections.</param>
    /// <param name="isCalm">Whether nothing but noise and faults disturbs the counts, which may be very small.</param>
    public static Record Weekly(
        Random random,
        double[][] infections,
        double holiday,
        double background,
        double leadChance = 0.08,
        bool isCalm = false
    )
    {
        int weeks = infections[0].Length;
        double size = random.Scale(isCalm ? 0.01 : 3, 20_000),
            unrest = isCalm ? random.Scale(0.02, 0.5) : 1,
            noise = random.Scale(isCalm ? 0.003 : 0.015, 0.22),
            drift = random.Scale(0.01, 0.2),
            faults = random.Chance(isCalm ? 0.4 : 0.6) ? 0 : random.Scale(0.004, 0.05),
            trend = random.Chance(0.5) ? 0 : random.Between(-0.7, 0.3) / 52,
            delay = double.IsNaN(holiday) ? 0 : random.Between(0, 0.45),
            lag = random.Between(0.7, 2.6),
            severity = random.Scale(0.03, 0.3),
            winter = random.Between(0.1, 0.9);
        double[] holidays = Holidays.Yearly(
                random,
                weeks,
                holiday,
                random.Scale(0.03, background > 0.3 ? 0.6 : 0.25),
                onlyDips: false
            ),
            shared = random.Wander(weeks, random.Scale(0.015, 0.09), random.Scale(0.6, 3)),
            surges = Surges(random, weeks),
            others = Smoothed(random.Wander(weeks, 0.15, 8));
        bool hasLead = random.Chance(leadChance),
            pauses = random.Chance(0.15);
        double[][] counts = new double[infections.Length][],
            leads = new double[infections.Length][];
        var populations = new double[infections.Length];
        for (int place = 0; place < counts.Length; place++)
        {
            populations[place] = Math.Exp(random.Gauss());
            double mean = infections[place].Average(),
                scale = size * populations[place] * Math.Exp(0.4 * random.Gauss()) / mean / (1 + background),
                own = noise * Math.Exp(0.4 * random.Gauss()),
                closed = background > 0.3 ? random.Between(-0.3, 2) : random.Between(0.6, 1.4),
                felt = random.Between(0.5, 1.5),
                level = infections[place][0];
            double[] reporting = random.Wander(weeks, drift, 12),
                expected = new double[weeks];
            for (int week = 0; week < weeks; week++)
            {
                level = delay * level + (1 - delay) * infections[place][week];
                double season = background > 0 ? winter * Math.Cos(2 * Math.PI * (week - holiday) / 52.18) : 0;
                expected[week] =
                    scale
                    * (level + background * mean * Math.Exp(season + others[week]))
                    * Math.Exp(
                        unrest
                            * (
                                trend * (week - weeks / 2)
                                + reporting[week]
                                + closed * holidays[week]
                                + shared[week]
                                + felt * surges[week]
                            )
                    );
            }
            if (hasLead)
            {
                leads[place] = Reported(random, Array.ConvertAll(expected, one => 50 * one), 0.6 * own, faults);
                expected = Delayed(random, expected, lag * random.Between(0.75, 1.3), severity);
            }
            counts[place] = Reported(random, expected, own, faults);
            // Sentinel systems often close for the summer, and places join late.
            for (int week = 0, pause = pauses && random.Chance(0.5) ? 19 : 0; week < weeks; week++)
                counts[place][week] = (week - holiday + 35 + 522) % 52.18 < pause ? double.NaN : counts[place][week];
            if (random.Chance(0.05))
                Array.Fill(counts[place], double.NaN, 0, random.Next(weeks));
        }
        return new Record(counts, 7, populations) { Leads = hasLead ? leads : null };
    }

    public static Record Daily(Random random, double[][] infections, bool isCalm)
    {
        double peak = random.Chance(0.4) ? random.Scale(5, 100) : random.Scale(100, 100_000),
            noise = isCalm ? random.Scale(0.002, 0.06) : random.Scale(0.04, 0.5),
            weekdays = random.Chance(isCalm ? 0.8 : 0.5) ? 0 : random.Scale(0.05, 0.5),
            faults = random.Chance(0.7) ? 0 : random.Scale(0.005, 0.05),
            floor = isCalm || random.Chance(0.4) ? 0 : random.Scale(1e-3, 0.15);
        double[][] counts = Array.ConvertAll(infections, course =>
        {
            double[] factors = random.Wander(7, weekdays, 0.5),
                clusters = random.Wander(course.Length, noise * random.Between(0, 1.3), 4);
            double highest = course.Max(),
                size = peak * Math.Exp(0.5 * random.Gauss());
            return Reported(
                random,
                [
                    .. course.Select(
                        (one, day) => size * (one / highest + floor) * Math.Exp(factors[day % 7] + clusters[day])
                    ),
                ],
                noise,
                faults
            );
        });
        return new Record(counts, 1, Array.ConvertAll(counts, _ => double.NaN));
    }

    /// <summary>A moving mean with the weights 1, 2, 3, 2, 1.</summary>
    public static double[] Smoothed(double[] values)
    {
        double At(int t) => values[Math.Clamp(t, 0, values.Length - 1)];
        return
        [
            .. values.Select((value, t) => (At(t - 2) + 2 * At(t - 1) + 3 * value + 2 * At(t + 1) + At(t + 2)) / 9),
        ];
    }

    // Gatherings, cold spells and changes in testing raise or lower all counts for a few weeks, and end abruptly.
    private static double[] Surges(Random random, int weeks)
    {
        var effects = new double[weeks];
        double chance = random.Between(0.02, 0.08),
            usual = random.Scale(0.1, 0.4);
        for (int top = 0; top < weeks; top++)
        {
            if (!random.Chance(chance))
                continue;
            double size = usual * random.Between(0.4, 1.5) * (random.Chance(0.65) ? 1 : -1),
                rise = random.Between(1, 5),
                fall = random.Between(1, 5);
            for (int week = Math.Max(0, top - 5); week < Math.Min(weeks, top + 5); week++)
                effects[week] += size * Math.Max(0, 1 - (week < top ? (top - week) / rise : (week - top) / fall));
        }
        return effects;
    }

    // Outcomes follow their cases over the next few weeks, at a ratio that drifts.
    private static double[] Delayed(Random random, double[] cases, double lag, double drift)
    {
        double[] ratio = random.Wander(cases.Length, 1.5 * drift, 40);
        // The larger a wave, the milder the cases that it finds.
        double mean = cases.Average(),
            power = random.Between(0.7, 1.1);
        double At(double t) => mean * Math.Pow(Forecasting.Sample.Between(cases, Math.Max(0, t)) / mean, power);
        return
        [
            .. ratio.Select((log, t) => Math.Exp(log) * (At(t - lag / 2) + 2 * At(t - lag) + At(t - 1.7 * lag)) / 4),
        ];
    }

    // A fault holds back part or all of a report, which mostly comes with the next, or adds old cases.
    private static double[] Reported(Random random, double[] expected, double noise, double faults)
    {
        var counts = new double[expected.Length];
        double owed = 0;
        for (int t = 0; t < counts.Length; t++)
        {
            double mean = expected[t] * Math.Exp(noise * random.Heavy()) + owed;
            double share =
                !random.Chance(faults) ? 1
                : random.Chance(0.3) ? 0
                : random.Scale(0.2, 5);
            owed = share < 1 && random.Chance(0.6) ? mean * (1 - share) : 0;
            counts[t] = share == 0 && random.Chance(0.5) ? double.NaN : random.Count(mean * share);
        }
        return counts;
    }
}
