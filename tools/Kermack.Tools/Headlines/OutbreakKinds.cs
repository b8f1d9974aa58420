using System.Text;
using Kermack.Data;
using Kermack.Models;
using MathNet.Numerics.Distributions;

namespace Kermack.Tools.Headlines;

/// <summary>A file of counts, with what its user knows and what is true.</summary>
/// <param name="R0">The true R at the start; NaN where the counts do not measure one.</param>
/// <param name="Rt">The true R at the end; NaN where the outbreak is over.</param>
internal sealed record KnownOutbreak(double[] Counts, Disease Disease, double R0, double Rt)
{
    public int CadenceDays { get; init; } = 1;

    public double? Population { get; init; }

    public string Header { get; init; } = "date";

    /// <summary>The counts as they are read from a file, with all the reporting rules.</summary>
    public CaseSeries Read()
    {
        var first = new DateOnly(2023, 1, 2);
        IEnumerable<string> rows = Counts.Select(
            (count, i) => FormattableString.Invariant($"{first.AddDays(i * CadenceDays):yyyy-MM-dd},{count}\n")
        );
        byte[] text = Encoding.UTF8.GetBytes($"{Header},new_cases\n{string.Concat(rows)}");
        return CaseFile.FromBytes(text, "outbreak.csv").Read(new ReadOptions { Population = Population });
    }
}

/// <summary>Makes outbreaks of many kinds. The true generation time is some 8% from the one in the disease table.</summary>
internal sealed class OutbreakKinds(Random random)
{
    // A file that starts with the epidemic under way has lost this many days.
    private const int BurnIn = 40;

    public static readonly (string Name, Func<OutbreakKinds, KnownOutbreak?> Draw)[] All =
    [
        ("school", kinds => kinds.School()),
        ("contained", kinds => kinds.Contained()),
        ("young", kinds => kinds.Young()),
        ("waves", kinds => kinds.Waves()),
        ("weekly", kinds => kinds.Weekly()),
        ("lockdown", kinds => kinds.Lockdown()),
        ("drift", kinds => kinds.Drift()),
        ("imports", kinds => kinds.Imports()),
        ("testing", kinds => kinds.Testing()),
        ("deaths", kinds => kinds.Deaths()),
        ("onsets", kinds => kinds.Unfinished("date_of_onset")),
        ("unmarked", kinds => kinds.Unfinished("date")),
    ];

    private KnownOutbreak? School()
    {
        (Disease disease, double r0) = (Pick("influenza", "covid-19", "mpox"), Between(1.5, 3.5));
        double population = Math.Round(Between(300, 2000)),
            counted = random.Next(3) == 0 ? Between(0.4, 0.9) : 1;
        double[] infections = (Process(disease, _ => r0) with { Population = population }).Run(250, random).Infections;
        double[] counts = infections.Thinned(random, _ => counted)[
            ..(Array.FindLastIndex(infections, count => count > 0) + 1)
        ];
        return infections.Sum() < 0.2 * population
            ? null
            : new(counts, disease, r0, double.NaN) { Population = population };
    }

    private KnownOutbreak? Contained()
    {
        (Disease disease, double r0, double after) = (
            Pick("sars", "ebola", "measles", "mers", "mpox"),
            Between(2, 4),
            Between(0.3, 0.8)
        );
        double turn = Between(2.5, 4.5) * disease.GenerationDays,
            pace = Between(0.05, 0.4) * disease.GenerationDays;
        (double[] infections, double last) = Process(disease, day =>
                after + (r0 - after) / (1 + Math.Exp((day - turn) / pace))
            )
            .Run((int)(turn + Between(2, 5) * disease.GenerationDays), random);
        return infections.Sum() is < 60 or > 2000 ? null : new(infections, disease, r0, last);
    }

    private KnownOutbreak? Young()
    {
        (Disease disease, double r0, double counted) = (
            Pick("covid-19", "sars", "influenza", "mpox"),
            Between(1.4, 3.2),
            Between(0.3, 1)
        );
        double[] infections = Process(disease, _ => r0)
            .Run((int)(Between(4, 7) * disease.GenerationDays), random)
            .Infections;
        double[] counts = infections.Thinned(random, _ => counted);
        counts = random.Next(2) == 0 ? counts : counts.Noisy(random, Between(0.1, 0.35));
        return counts.Sum() < 50 ? null : new(counts, disease, r0, r0);
    }

    private KnownOutbreak? Waves() => UnderWay(Pick("covid-19", "sars", "mpox"), Wave(Between(0.15, 0.45)), Daily);

    private KnownOutbreak? Weekly() =>
        UnderWay(
            Pick("influenza"),
            Wave(Between(0.1, 0.2)),
            infections => infections.Weekly().Noisy(random, Between(0.04, 0.15)),
            7 * random.Next(14, 26)
        )
            is { } outbreak
            ? outbreak with
            {
                CadenceDays = 7,
            }
            : null;

    private KnownOutbreak? Lockdown()
    {
        (double before, double after, int days) = (Between(1.3, 2), Between(0.6, 0.95), random.Next(45, 80));
        double turn = days - Between(7, 30);
        return UnderWay(Pick("covid-19"), day => day < turn ? before : after, Daily, days);
    }

    private KnownOutbreak? Drift()
    {
        double[] logR = new double[130];
        (logR[0], double weekly) = (Between(0.05, 0.3), Between(0.03, 0.1));
        for (int day = 1; day < logR.Length; day++)
            logR[day] = 0.99 * logR[day - 1] + Normal.Sample(random, 0, weekly / Math.Sqrt(7));
        return UnderWay(Pick("covid-19", "ebola", "mers"), day => Math.Exp(logR[(int)Math.Max(0, day)]), Daily);
    }

    // The file does not say which cases were imported.
    private KnownOutbreak? Imports()
    {
        (Disease disease, double r0) = (Pick("covid-19", "mers", "mpox"), Between(1.3, 2.2));
        double[] infections = (Process(disease, _ => r0) with { Seeds = 1, Imports = Between(0.2, 1.5) })
            .Run((int)(Between(5, 8) * disease.GenerationDays), random)
            .Infections;
        return infections.Sum() < 50 ? null : new(infections, disease, r0, r0);
    }

    // The counted share rises or falls by up to a half, over a few weeks, at any time.
    private KnownOutbreak? Testing()
    {
        (double factor, double middle, double pace) = (Math.Exp(Between(-0.4, 0.4)), Between(15, 90), Between(2, 8));
        return UnderWay(Pick("covid-19"), Wave(Between(0.15, 0.35)), infections =>
            Daily(infections.Thinned(random, day => 0.5 * Math.Pow(factor, 1 / (1 + Math.Exp((middle - day) / pace)))))
        );
    }

    // Deaths show the R of the day on which those people were infected.
    private KnownOutbreak? Deaths()
    {
        const int Delay = 18;
        (Disease disease, Func<double, double> r, int days) = (
            Pick("covid-19"),
            Wave(Between(0.15, 0.35)),
            random.Next(70, 120)
        );
        double[] infections = (Process(disease, day => r(day - BurnIn)) with { Seeds = 8000, MostCases = 1e9 })
            .Run(BurnIn + days, random)
            .Infections;
        return new(infections.Delayed(random, 0.01, Delay, 8)[BurnIn..], disease, r(-Delay), r(days - 1 - Delay));
    }

    // Each case is reported after a gamma distributed delay, and the file is made at the end of its last day.
    private KnownOutbreak? Unfinished(string header)
    {
        (double mean, double shape) = (Between(1.5, 8), Between(1, 5));
        double[] Known(double[] counts) =>
            counts.Thinned(random, day => Gamma.CDF(shape, shape / mean, counts.Length - day));
        return
            UnderWay(Pick("covid-19", "mpox"), Wave(Between(0.15, 0.45)), infections =>
                Known(infections.Noisy(random, Between(0.08, 0.3)))
            )
                is { } outbreak
            ? outbreak with
            {
                Header = header,
            }
            : null;
    }

    private KnownOutbreak? UnderWay(
        Disease disease,
        Func<double, double> r,
        Func<double[], double[]> report,
        int? days = null
    )
    {
        int length = days ?? random.Next(60, 120);
        // The seeds are scaled so that the file opens with some tens to hundreds of cases a day.
        double opening = Math.Exp(Between(3, 6)),
            growth = Math.Pow(r(0), BurnIn / disease.GenerationDays);
        int seeds = (int)Math.Max(5, opening * disease.GenerationDays / growth);
        (double[] infections, double last) = (
            Process(disease, day => r(Math.Max(0, day - BurnIn))) with
            {
                Seeds = seeds,
            }
        ).Run(BurnIn + length, random);
        return infections.Length < BurnIn + length || infections[^7..].Sum() < 15
            ? null
            : new(report(infections[BurnIn..]), disease, r(0), last);
    }

    private double[] Daily(double[] infections) =>
        infections.Noisy(random, Between(0.08, 0.35), random.Next(2) * Between(0.1, 0.35));

    // R starts above 1, and then swings with a period of two to five months.
    private Func<double, double> Wave(double size)
    {
        (double period, double phase) = (Between(55, 150), Between(-1, 1));
        return day => Math.Exp(size * Math.Cos(phase + 2 * Math.PI * day / period));
    }

    private BranchingOutbreak Process(Disease disease, Func<double, double> r)
    {
        double error = Math.Exp(Normal.Sample(random, 0, 0.08));
        return new(disease.SerialIntervalMean * error, disease.SerialIntervalSd * error, r)
        {
            Dispersion = Math.Exp(Between(Math.Log(0.2), Math.Log(10))),
            Seeds = random.Next(1, 6),
        };
    }

    private Disease Pick(params string[] names) => Disease.Named(names[random.Next(names.Length)]);

    private double Between(double lower, double upper) => lower + (upper - lower) * random.NextDouble();
}
