namespace Kermack.Tools.Forecasts;

/// <summary>
/// Simulated infections in several places. The ranges are wide on purpose: they say what may happen, and a network
/// learns from the data before it which kind it is looking at.
/// </summary>
internal static class Epidemics
{
    private const double Year = 365.25;

    /// <summary>
    /// Yearly waves of one to three strains. Each follows an SIR model with seasonal transmission, and starts every
    /// year with its own share of susceptibles, so a season may be early, late, double or twice the last.
    /// </summary>
    public static Record Seasonal(Random random)
    {
        int places = Places(random),
            weeks = random.Next(100, 260),
            strains = random.Next(1, 4);
        double phase = random.Between(0, Year),
            forcing = random.Between(0.1, 0.33),
            generation = random.Scale(3, 9),
            strength = random.Between(1, 1.22),
            yearly = random.Scale(0.02, 0.13),
            imports = random.Scale(3e-6, 2e-4),
            apart = random.Scale(0.015, 0.07),
            lagSd = random.Scale(3, 25);
        double[] lags = [.. Enumerable.Range(0, places).Select(_ => lagSd * random.Gauss())];
        double[] holidays = Holidays.Yearly(random, weeks, phase / 7, random.Between(0, 0.25), onlyDips: true);
        double[][] infections = [.. lags.Select(_ => new double[weeks])];
        for (int strain = 0; strain < strains; strain++)
        {
            double[] sizes = random.Wander(weeks / 52 + 3, yearly, 0.3),
                timings = random.Wander(weeks / 52 + 3, 270 * yearly, 0.3),
                shared = random.Wander(weeks, random.Scale(0.02, 0.09), random.Scale(2, 10));
            double delay = strain == 0 ? 0 : random.Between(-20, 70),
                severity = strain == 0 ? 1 : random.Scale(0.15, 1);
            for (int place = 0; place < places; place++)
            {
                double[] local = random.Wander(weeks, apart, 6);
                double susceptible = 1,
                    ill = imports * 20;
                for (int half = -60, season = -1; half < 2 * weeks; half++)
                {
                    int week = Math.Max(0, half / 2),
                        year = (int)Math.Floor((3.5 * half - phase - delay) / Year + 2.45);
                    year = Math.Max(0, year - 1);
                    (susceptible, season) = (year == season ? susceptible : 1, year);
                    double day = 3.5 * half - phase - delay - lags[place] - timings[year];
                    double r =
                        strength
                        * Math.Exp(
                            forcing * Math.Cos(2 * Math.PI * day / Year)
                                + sizes[year]
                                + shared[week]
                                + local[week]
                                + holidays[week]
                        );
                    double growth = (r * susceptible - 1) / generation;
                    ill = Math.Min(0.3, ill * Math.Exp(3.5 * growth) + 3.5 * imports);
                    susceptible *= 1 / (1 + 3.5 * r * ill / generation);
                    infections[place][week] += half < 0 ? 0 : severity * ill;
                }
            }
        }
        return Surveillance.Weekly(
            random,
            infections,
            phase / 7,
            background: random.Chance(0.5) ? random.Scale(0.1, 6) : random.Scale(0.003, 0.2)
        ) with
        {
            IsSeasonal = true,
        };
    }

    /// <summary>Recurring waves from waning immunity, new variants and weak seasons, in an SIRS model.</summary>
    public static Record Endemic(Random random)
    {
        int places = Places(random),
            weeks = random.Next(80, 260);
        double phase = random.Between(0, Year),
            r0 = random.Scale(1.3, 3.5),
            generation = random.Scale(4, 12),
            immunity = random.Scale(90, 700),
            yearly = random.Between(0, 0.15),
            twice = random.Between(0, 0.13),
            apart = random.Scale(0.01, 0.06),
            lagSd = random.Scale(3, 20),
            variants = random.Scale(0.003, 0.04);
        const int Before = 40;
        double[] shared = random.Wander(weeks + Before, random.Scale(0.03, 0.12), random.Scale(4, 20));
        double[] escape = new double[weeks + Before];
        for (int week = 0; week < escape.Length; week++)
        {
            double size = random.Chance(variants) ? random.Scale(0.03, 0.3) : 0;
            for (int k = 0; k < 8 && week + k < escape.Length; k++)
                escape[week + k] += size * Math.Sin(Math.PI * (k + 0.5) / 8) / 10;
        }
        var infections = new double[places][];
        for (int place = 0; place < places; place++)
        {
            double[] local = random.Wander(weeks + Before, apart, 10);
            double lag = lagSd * random.Gauss(),
                winter = yearly + 0.03 * random.Gauss(),
                susceptible = 1 / r0,
                ill = (1 - susceptible) * generation / immunity;
            infections[place] = new double[weeks];
            for (int half = 0; half < 2 * (weeks + Before); half++)
            {
                int week = half / 2,
                    late = Math.Clamp((int)(week - lag / 7), 0, escape.Length - 1);
                double angle = 2 * Math.PI * (3.5 * half - 7 * Before - phase - lag) / Year;
                double r =
                    r0 * Math.Exp(winter * Math.Cos(angle) + twice * Math.Cos(2 * angle) + shared[late] + local[week]);
                ill = Math.Min(0.3, ill * Math.Exp(3.5 * (r * susceptible - 1) / generation) + 2e-5);
                susceptible =
                    susceptible * Math.Exp(-3.5 * r * ill / generation)
                    + (1 - susceptible) * (3.5 / immunity + escape[late]);
                if (week >= Before)
                    infections[place][week - Before] += ill;
            }
        }
        return Surveillance.Weekly(random, infections, phase / 7, background: random.Scale(0.01, 0.7));
    }

    /// <summary>
    /// Waves of a new disease, which people hold in check: contacts fall as counts get high, and creep back as they
    /// fall. Now and then a faster variant spreads from place to place.
    /// </summary>
    public static Record Pandemic(Random random)
    {
        int places = Places(random),
            weeks = random.Next(50, 150);
        double phase = random.Between(0, Year),
            winter = random.Between(0, 0.15),
            response = random.Scale(0.015, 0.1),
            apart = random.Scale(0.04, 0.16),
            lagSd = random.Scale(0.7, 4);
        double[] shared = Surveillance.Smoothed(random.Wander(weeks + 40, random.Scale(0.04, 0.2), 6));
        for (int week = 0; week < shared.Length; week++)
        {
            double advantage = random.Chance(0.035) ? random.Scale(0.15, 0.9) : 0;
            for (int k = 0; k < 10 && week + k < shared.Length; k++)
                shared[week + k] += advantage * Math.Sin(Math.PI * Math.Pow((k + 0.5) / 10, 0.8));
        }
        var infections = new double[places][];
        for (int place = 0; place < places; place++)
        {
            double[] local = random.Wander(weeks, apart, 4),
                lags = Surveillance.Smoothed(random.Wander(weeks, lagSd, 40));
            double level = -random.Between(3, 8),
                caution = -0.5,
                bearable = 0.5 * random.Gauss() - 2;
            infections[place] = new double[weeks];
            for (int week = 0; week < weeks; week++)
            {
                double pressure = Math.Min(8, Math.Exp(0.7 * (level - bearable)) - 1);
                caution += (3 * response * pressure - caution) / 3;
                bearable += (level - bearable) / 40;
                level +=
                    Forecasting.Sample.Between(shared, Math.Clamp(week + 20 + lags[week], 0, weeks + 39))
                    + local[week]
                    - caution
                    + winter * Math.Cos(2 * Math.PI * (7 * week - phase) / Year);
                infections[place][week] = Math.Exp(level);
            }
        }
        return Surveillance.Weekly(random, infections, phase / 7, background: 0, leadChance: 0.4);
    }

    /// <summary>Counts with no waves: steady, drifting, with a yearly pattern, or growing or falling for a while.</summary>
    public static Record Steady(Random random)
    {
        int places = random.Chance(0.6) ? 1 : Places(random);
        bool isTrend = random.Chance(0.35);
        int weeks = isTrend ? random.Next(12, 40) : (int)random.Scale(40, 400);
        double growth = isTrend ? random.Between(-6, 8) / weeks : 0,
            yearly = random.Chance(0.5) ? 0 : random.Scale(0.05, 1),
            sharpness = random.Scale(0.5, 20),
            threshold = random.Between(-0.3, 0.8),
            drift = random.Scale(0.003, 0.4),
            phase = random.Between(0, 52);
        double[] shared = random.Wander(weeks, drift, random.Scale(5, 100));
        bool hasTurns = !isTrend && random.Chance(0.55),
            turnsTogether = random.Chance(0.5);
        double[] turns = hasTurns ? Turns(random, weeks) : new double[weeks];
        var infections = new double[places][];
        for (int place = 0; place < places; place++)
        {
            double[] local = random.Wander(weeks, drift, 30);
            turns = hasTurns && !turnsTogether ? Turns(random, weeks) : turns;
            infections[place] = new double[weeks];
            for (int week = 0; week < weeks; week++)
            {
                double season = Math.Tanh(sharpness * (Math.Cos(2 * Math.PI * 7 * (week - phase) / Year) - threshold));
                infections[place][week] = Math.Exp(
                    growth * week + yearly * season + turns[week] + shared[week] + local[week]
                );
            }
        }
        return Surveillance.Weekly(random, infections, phase, background: 0, isCalm: random.Chance(0.7)) with
        {
            IsSeasonal = null,
        };
    }

    /// <summary>One outbreak, day by day, which ends as susceptibles run out or as control takes hold.</summary>
    public static Record Outbreak(Random random)
    {
        int places = random.Chance(0.7) ? 1 : random.Next(2, 12);
        // Some outbreaks are as smooth as those of a textbook, and they rise for longer.
        bool isCalm = random.Chance(0.35);
        double growth = random.Scale(isCalm ? 0.06 : 0.025, 0.5),
            generation = Math.Min(random.Scale(2.5, 15), 2.5 / growth),
            rise = isCalm ? random.Between(4, 13) : random.Scale(1.5, 9);
        int days = Math.Min(400, (int)(2.6 * rise / growth) + (isCalm ? 15 : 45));
        double controlled = random.Chance(isCalm ? 0.3 : 0.7) ? random.Between(0.4, 1.15) : double.NaN,
            pace = random.Scale(0.15, 2) / growth,
            unsteady = isCalm ? random.Scale(0.002, 0.05) : random.Scale(0.06, 0.4),
            memory = random.Scale(4, 25);
        var infections = new double[places][];
        for (int place = 0; place < places; place++)
        {
            double[] wander = random.Wander(days, unsteady, memory);
            double r0 = 1 + growth * generation,
                start = rise / growth * random.Between(0.8, 1.2),
                ill = Math.Exp(-growth * start) * (double.IsNaN(controlled) ? 0.1 : random.Scale(1e-4, 0.05)),
                susceptible = 1;
            infections[place] = new double[days];
            for (int day = 0; day < days; day++)
            {
                double free = double.IsNaN(controlled)
                    ? r0
                    : double.Lerp(r0, controlled, 1 / (1 + Math.Exp((start - day) / pace * 2)));
                double r = free * Math.Exp(wander[day]),
                    infected = susceptible * (1 - Math.Exp(-r * ill / generation));
                ill *= Math.Exp((r * susceptible - 1) / generation);
                (infections[place][day], susceptible) = (infected, susceptible - infected);
            }
        }
        return Surveillance.Daily(random, infections, isCalm);
    }

    /// <summary>Places that each follow a real weekly curve, shifted, stretched and disturbed in their own way.</summary>
    public static Record Following(Random random, double[] curve)
    {
        int weeks = Math.Min(random.Next(110, 330), curve.Length - 20),
            start = random.Next(10, curve.Length - weeks - 9);
        double power = random.Between(0.7, 1.35),
            lagSd = random.Scale(0.3, 2),
            apart = random.Scale(0.08, 0.45);
        // Taking off most of the lowest level near by leaves the part of an illness of many causes that one virus makes.
        double removed = random.Chance(0.4) ? 0 : random.Between(0.6, 0.97);
        double[] logs = new double[curve.Length];
        for (int t = 0; t < logs.Length; t++)
            logs[t] =
                power * Math.Log(curve[t] - removed * curve[Math.Max(0, t - 30)..Math.Min(logs.Length, t + 30)].Min());
        double[] smooth = Surveillance.Smoothed(logs);
        double[] shared = Surveillance.Smoothed(random.Wander(weeks, random.Scale(0.05, 0.4), 40));
        double sharp = random.Between(0.3, 1.2);
        var infections = new double[Places(random)][];
        for (int place = 0; place < infections.Length; place++)
        {
            double[] lags = Surveillance.Smoothed(random.Wander(weeks, lagSd, 60)),
                local = Surveillance.Smoothed(random.Wander(weeks, apart, 15));
            double swing = random.Between(0.85, 1.2);
            infections[place] = new double[weeks];
            for (int week = 0; week < weeks; week++)
            {
                // Holidays fall on the same day everywhere, so only the smooth part is shifted.
                int t = start + week;
                double wave = Forecasting.Sample.Between(smooth, t + Math.Clamp(lags[week], -8, 8));
                infections[place][week] = Math.Exp(
                    swing * wave + sharp * (logs[t] - smooth[t]) + shared[week] + local[week]
                );
            }
        }
        return Surveillance.Weekly(random, infections, double.NaN, background: 0) with { IsSeasonal = true };
    }

    // The log level of a series that is steady, but now and then grows or falls at one rate for some months.
    private static double[] Turns(Random random, int weeks)
    {
        var levels = new double[weeks];
        double growth = 0;
        for (int week = 1; week < weeks; week++)
        {
            if (
                random.Chance(
                    growth == 0 ? 0.025
                    : Math.Abs(levels[week - 1]) > 4 && growth * levels[week - 1] > 0 ? 0.5
                    : 0.07
                )
            )
                growth =
                    growth != 0 ? 0 : random.Scale(0.05, 0.4) * (random.Chance(0.5 - levels[week - 1] / 6) ? 1 : -1);
            levels[week] = levels[week - 1] + growth;
        }
        return levels;
    }

    private static int Places(Random random) => random.Chance(0.15) ? 1 : (int)random.Scale(6, 32);
}
