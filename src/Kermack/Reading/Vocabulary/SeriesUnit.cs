using System.Globalization;
using System.Text.RegularExpressions;

namespace Kermack.Data;

/// <summary>What one unit of a series' values is.</summary>
internal enum ValueUnit
{
    /// <summary>Cases, deaths or other events, which may have been averaged over days or partly imputed.</summary>
    People,

    /// <summary>Places in hospital that are filled at one time.</summary>
    Beds,

    /// <summary>A count divided by something, or any other values that are plainly not counts.</summary>
    Rate,

    /// <summary>A part of a whole, as a percentage or a proportion.</summary>
    Share,
}

/// <summary>The unit of a series' values, and how it is worded.</summary>
/// <param name="Words">
/// What follows a value, such as "per 100,000" or "%". It is empty if the file names nothing.
/// </param>
internal sealed partial record SeriesUnit(ValueUnit Kind, string Words = "")
{
    // Rates with one decimal are whole a tenth of the time, while imputation leaves most counts whole.
    private const double LeastWholeShare = 0.75;

    // A value with two decimals passes for so many sevenths 7% of the time, so four do by chance once in 40,000.
    private const int LeastSevenths = 4;

    public static SeriesUnit People { get; } = new(ValueUnit.People);

    /// <summary>Whether the values are numbers of people or beds, and so have the noise of counts.</summary>
    public bool IsCounted => Kind is ValueUnit.People or ValueUnit.Beds;

    /// <summary>
    /// Whether values are combined by their sum, and not their mean. Besides counts, that holds for fractions which
    /// the file calls counts: the output of a model, or cases in thousands.
    /// </summary>
    public bool AddsUp { get; private init; } = Kind is ValueUnit.People or ValueUnit.Beds;

    /// <summary>The whole, if the file says that the values are a part of one. No forecast exceeds it.</summary>
    public double? Most { get; private init; }

    /// <summary>Whether the values tell how full a hospital is at one time, as beds or as a share of them.</summary>
    public bool IsOccupancy { get; private init; }

    /// <summary>The unit of values that have no header.</summary>
    public static SeriesUnit Of(IEnumerable<double> values) => Of([], Topic.None, values);

    /// <summary>Decides the unit. Words decide first, and the values decide where no word does.</summary>
    /// <param name="names">The header, and the labels that say what the rows measure.</param>
    /// <param name="topics">What those names say, without any word that may be the name of a place.</param>
    /// <param name="values">All the values. NaN is passed over.</param>
    public static SeriesUnit Of(Phrase[] names, Topic topics, IEnumerable<double> values)
    {
        if (Array.Exists(names, NamesFlow))
            topics &= ~Topic.Beds;
        return Of(names, topics, new Seen(values)) with { IsOccupancy = topics.HasFlag(Topic.Beds) };
    }

    // "New admissions to ICU beds" and "cumulative bed days" count what happens in beds, not how many are filled.
    private static bool NamesFlow(Phrase name) =>
        name.Has(Meaning.Cumulative)
        || name.Event == Topic.Deaths
        || Array.Exists(Phrase.Split(name.Text), word => word is "new" or "newly" or "admission" or "admissions");

    // The "per" of "per 14 days" brings no denominator.
    private static string WithoutPeriods(Phrase name)
    {
        string[] words = Phrase.Split(name.Text);
        return string.Join(' ', words.Where((_, i) => !Phrase.IsPerPeriod(words, i)));
    }

    private static SeriesUnit Of(Phrase[] names, Topic topics, Seen seen)
    {
        string text = string.Join(" | ", names.Select(WithoutPeriods));
        bool Named(Meaning meanings) => Array.Exists(names, name => name.Has(meanings));
        Match? scale = Named(Meaning.Derived | Meaning.Digits) ? Scale().Match(text) : null;
        if (topics.HasFlag(Topic.Percent) || scale?.Groups["cent"].Success == true)
            return new(ValueUnit.Share, "%") { Most = seen.Largest <= 100 ? 100 : null };
        if (scale?.Groups["per"].Success == true)
            return new(ValueUnit.Rate, Denominator(scale));
        if (topics.HasFlag(Topic.Share))
            return seen.Largest > 1
                ? new(ValueUnit.Share, "%") { Most = seen.Largest <= 100 ? 100 : null }
                : new(ValueUnit.Share) { Most = 1 };
        if (topics.HasFlag(Topic.Rate) || (Named(Meaning.Window) && Named(Meaning.Incidence)))
            return new(ValueUnit.Rate);
        if (scale?.Groups["times"].Success == true)
            return new(ValueUnit.Rate, scale.Groups["times"].Value) { AddsUp = true };

        bool namesCounts = (topics & (Topic.Events | Topic.Beds)) != 0 && !Named(Meaning.Incidence | Meaning.Visits);
        if (seen.AreCounts || (namesCounts && topics.HasFlag(Topic.Average)))
            return topics.HasFlag(Topic.Beds) ? new(ValueUnit.Beds) : People;
        if (namesCounts && !Named(Meaning.Rate))
            return new(ValueUnit.Rate) { AddsUp = true };
        return new(seen.Largest <= 1 ? ValueUnit.Share : ValueUnit.Rate);
    }

    private static string Denominator(Match scale)
    {
        string digits = scale.Groups["digits"].Value.Replace(" ", "", StringComparison.Ordinal),
            word = scale.Groups["word"].Value;
        if (word == "capita")
            return "per person";
        if (digits + word == "")
            return "";
        double people = digits == "" ? 1 : double.Parse(digits, CultureInfo.InvariantCulture);
        people *= word switch
        {
            "k" or "thousand" or "mil" or "mille" => 1e3,
            "m" or "million" => 1e6,
            _ => 1,
        };
        return people == 1e6 ? "per million" : $"per {people.ToString("N0", CultureInfo.InvariantCulture)}";
    }

    // In words that Phrase has split, it matches "per cent", "per 100 000", "per 100 k", "per million", a bare "100 k",
    // "per" before anything but a period, and "thousands".
    [GeneratedRegex(
        @"\b(?:(?<cent>per cent)"
            + @"|(?<per>per|pro|por|par|pour|je) (?=1|thousand|mil|capita)(?<digits>10*(?: ?000)*)? ?"
            + @"(?<word>k|thousand|mil|mille|m|million|capita)?"
            + @"|(?<per>)(?<digits>100)(?: (?<word>k))|(?<per>)(?<digits>100 ?000)"
            + @"|(?<per>per) (?=sentinel|provider|practice|site|test|pop|inhab|person|head)[a-z]+"
            + @"|(?<times>thousand|million)s)\b"
    )]
    private static partial Regex Scale();

    private readonly struct Seen
    {
        public Seen(IEnumerable<double> values)
        {
            int others = 0,
                fractions = 0,
                sevenths = 0;
            foreach (double value in values)
            {
                if (double.IsNaN(value) || value == 0)
                    continue;
                Largest = Math.Max(Largest, value);
                if (Math.Abs(value - Math.Round(value)) < 1e-6 * Math.Min(1, Math.Abs(value)))
                {
                    others++;
                    continue;
                }
                fractions++;
                // A mean of seven whole numbers, rounded to two decimals or more, is within 0.005 of so many sevenths.
                sevenths += Math.Abs(value) > 0.1 && Math.Abs(7 * value - Math.Round(7 * value)) < 0.0351 ? 1 : 0;
            }
            AreCounts =
                others >= LeastWholeShare * (others + fractions)
                || (sevenths == fractions && sevenths >= LeastSevenths);
        }

        public double Largest { get; }

        /// <summary>Whether the values are whole, but for a few imputed ones, or are means over seven days.</summary>
        public bool AreCounts { get; }
    }
}
