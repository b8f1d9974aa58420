using System.Reflection;
using Kermack.Data;
using Kermack.Fitting;
using Kermack.Forecasting;
using Kermack.Studies;

namespace Kermack.Tools.Headlines;

/// <summary>Scores the report's headline on simulated outbreaks, and shows what each of its settings is worth.</summary>
internal static class HeadlineStudy
{
    // The settings are chosen on one draw of outbreaks, and the published figures come from another.
    private const int TuningSeed = 1,
        ScoringSeed = 2;

    private const double LeastHeld = 0.75;

    /// <returns>Whether the intervals held the truth often enough, in every kind of outbreak.</returns>
    public static bool Run(bool ablate)
    {
        if (ablate)
        {
            Ablate(Draw(TuningSeed, 50));
            return true;
        }
        Console.WriteLine(
            "| Kind | R0 shown | R0 held | R0 score | Rt held | Rt score | Direction right | Firmly wrong |"
        );
        bool holds = true;
        foreach ((string name, Case[] cases) in Draw(ScoringSeed, 200))
        {
            (KnownOutbreak Truth, Headline Said)[] results = Judge(cases, RenewalSettings.Usual);
            (double r0Held, double r0Score) = Score(results.Select(one => (one.Said.R0, one.Truth.R0)));
            (double rtHeld, double rtScore) = Score(results.Select(one => (one.Said.Rt, one.Truth.Rt)));
            double Share(Func<KnownOutbreak, Direction, bool> test) =>
                double.IsNaN(rtHeld)
                    ? double.NaN
                    : results.Average(one => test(one.Truth, one.Said.Direction) ? 1.0 : 0);
            double shown = results.Average(one => one.Said.R0 is null ? 0.0 : 1),
                right = Share(
                    (truth, said) =>
                        truth.Rt > 1
                            ? said is Direction.Growing or Direction.ProbablyGrowing
                            : said is Direction.Shrinking or Direction.ProbablyShrinking
                ),
                wrong = Share((truth, said) => said == (truth.Rt > 1 ? Direction.Shrinking : Direction.Growing));
            Console.WriteLine(
                $"| {name} | {100 * shown:0} | {100 * r0Held:0} | {r0Score:0.00} | {100 * rtHeld:0} | {rtScore:0.00} | {100 * right:0} | {100 * wrong:0} |"
            );
            holds &= !(r0Held < LeastHeld || rtHeld < LeastHeld);
        }
        return holds;
    }

    private static void Ablate(List<(string Name, Case[] Cases)> kinds)
    {
        void Show(string change, RenewalSettings settings)
        {
            var results = kinds.ConvertAll(kind => Judge(kind.Cases, settings));
            double Overall(Func<KnownOutbreak, Headline, (Estimate?, double)> pick) =>
                Math.Exp(
                    results
                        .Select(kind => Math.Log(Score(kind.Select(one => pick(one.Truth, one.Said))).Score))
                        .Where(double.IsFinite)
                        .Average()
                );
            Console.WriteLine(
                $"{change, -30} R0 {Overall((truth, said) => (said.R0, truth.R0)):0.000}   Rt {Overall((truth, said) => (said.Rt, truth.Rt)):0.000}"
            );
        }

        Console.WriteLine("The geometric mean over the kinds of the interval score; lower is better.");
        Show("As they are", RenewalSettings.Usual);
        foreach (
            PropertyInfo setting in typeof(RenewalSettings).GetProperties(BindingFlags.Public | BindingFlags.Instance)
        )
        {
            foreach (double factor in new[] { 0.6, 1.4 })
            {
                RenewalSettings changed = RenewalSettings.Usual with { };
                object usual = setting.GetValue(changed)!;
                setting.SetValue(
                    changed,
                    usual is double[] values
                        ? Array.ConvertAll(values, value => factor * value)
                        : factor * (double)usual
                );
                Show($"{setting.Name} x {factor}", changed);
            }
        }
    }

    private static List<(string Name, Case[] Cases)> Draw(int seed, int count) =>
        [
            .. OutbreakKinds.All.Select(kind =>
            {
                var maker = new OutbreakKinds(new Random(seed));
                IEnumerable<KnownOutbreak> drawn = Enumerable
                    .Range(0, int.MaxValue)
                    .Select(_ => kind.Draw(maker))
                    .OfType<KnownOutbreak>();
                return (kind.Name, drawn.Take(count).Select(truth => new Case(truth, truth.Read())).ToArray());
            }),
        ];

    private static (KnownOutbreak Truth, Headline Said)[] Judge(Case[] cases, RenewalSettings settings) =>
        [
            .. cases
                .AsParallel()
                .AsOrdered()
                .Select(one =>
                    (
                        one.Truth,
                        HeadlineBuilder.Build(
                            one.Series,
                            new AnalysisOptions { Fit = new FitOptions { Disease = one.Truth.Disease } },
                            null,
                            settings,
                            default
                        )
                    )
                ),
        ];

    /// <summary>
    /// The share of 95% intervals that hold their truth, and the mean interval score: the width plus 40 times any miss,
    /// on the scale log(R + 0.1).
    /// </summary>
    private static (double Held, double Score) Score(IEnumerable<(Estimate? Said, double Truth)> pairs)
    {
        static double Scaled(double? r) => Math.Log(r!.Value + 0.1);
        (double Width, double Miss)[] scored =
        [
            .. from pair in pairs
            where pair.Said is not null && !double.IsNaN(pair.Truth)
            let lower = Scaled(pair.Said!.Value.Lower)
            let upper = Scaled(pair.Said!.Value.Upper)
            select (upper - lower, Math.Max(0, Math.Max(lower - Scaled(pair.Truth), Scaled(pair.Truth) - upper))),
        ];
        return scored.Length == 0
            ? (double.NaN, double.NaN)
            : (scored.Average(one => one.Miss == 0 ? 1.0 : 0), scored.Average(one => one.Width + 40 * one.Miss));
    }

    private sealed record Case(KnownOutbreak Truth, CaseSeries Series);
}
