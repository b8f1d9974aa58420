using System.Globalization;
using System.Reflection;
using Kermack.Data;

namespace Kermack.Tools.Nowcasts;

/// <summary>
/// Derives the constants of <see cref="NowcastTuning"/>, and shows what each mechanism is worth. Constants are chosen
/// on the earlier dates of each set; only <c>ablate</c> looks at the later ones.
/// </summary>
internal static class NowcastStudy
{
    private const double TunedShare = 0.6,
        Never = 1e9;

    private const int Every = 3;

    private const string Usage = "nowcast FOLDER ablate | vary | NAME=VALUE[,NAME=VALUE...]...";

    public static int Run(string[] arguments)
    {
        if (arguments is not [var folder, _, ..] || !Directory.Exists(folder))
        {
            Console.Error.WriteLine($"Usage: {Usage}");
            return 2;
        }
        NowcastReplay[] sets =
        [
            .. Directory.GetDirectories(folder).Order().Select(set => new NowcastReplay(set, Every)),
        ];
        Console.WriteLine($"Score (95% coverage) on {string.Join(", ", sets.Select(set => set.Name))}");
        NowcastTuning usual = NowcastTuning.Usual;
        void Show(string name, NowcastTuning tuning, bool withLater = false, bool pooled = true)
        {
            (double From, double To)[] parts = withLater ? [(0, TunedShare), (TunedShare, 1)] : [(0, TunedShare)];
            var scores = sets.SelectMany(set => parts.Select(part => set.Score(tuning, part.From, part.To, pooled)));
            Console.WriteLine(
                $"{name} ".PadRight(32)
                    + string.Join("  ", scores.Select(one => $"{one.Score:0.0000} ({one.Coverage:0.00})"))
            );
        }

        Show("as released", usual, withLater: arguments[1] == "ablate");
        if (arguments[1] == "ablate")
        {
            Show("no weekdays", usual with { WeekdayPrior = Never }, true);
            Show("no change with time", usual with { LongMemory = Never, ShortMemory = Never }, true);
            Show("no catching up", usual with { CatchUp = 0 }, true);
            Show("each series alone", usual, true, pooled: false);
            Show("all series alike", usual with { SeriesPrior = Never }, true);
            return 0;
        }
        foreach (string changes in arguments[1] == "vary" ? HalvedAndDoubled() : arguments[1..])
            Show(changes, Changed(changes));
        return 0;
    }

    private static IEnumerable<string> HalvedAndDoubled() =>
        from constant in typeof(NowcastTuning).GetProperties(BindingFlags.Public | BindingFlags.Instance)
        from factor in (double[])[0.5, 2]
        select FormattableString.Invariant(
            $"{constant.Name}={factor * (double)constant.GetValue(NowcastTuning.Usual)!}"
        );

    private static NowcastTuning Changed(string changes)
    {
        NowcastTuning tuning = NowcastTuning.Usual with { };
        foreach (string[] change in changes.Split(',').Select(change => change.Split('=')))
        {
            PropertyInfo constant = typeof(NowcastTuning).GetProperty(change[0])
                ?? throw new ArgumentException($"There is no constant {change[0]}. Usage: {Usage}");
            constant.SetValue(tuning, double.Parse(change[1], CultureInfo.InvariantCulture));
        }
        return tuning;
    }
}
