using Kermack.Data;

namespace Kermack.Studies;

internal enum StepKind
{
    Multiply,
    Replace,

    /// <summary>The parameter takes the values that it had <see cref="ScenarioStep.Amount"/> days later.</summary>
    Shift,

    /// <summary>The parameter stays as it was.</summary>
    Hold,
}

/// <summary>One line of a scenario, as written.</summary>
/// <param name="From">Null from the origin.</param>
/// <param name="To">Null for ever.</param>
internal sealed record ScenarioStep(
    string Text,
    string Parameter,
    StepKind Kind,
    double Amount,
    string? From,
    string? To
)
{
    private const double LongestShift = 3650;

    /// <summary>Whether it moves the changes that happened, and adds none of its own.</summary>
    public bool Retimes => Kind is StepKind.Shift or StepKind.Hold;

    public static ScenarioStep Parse(string text, Message place)
    {
        text = text.Trim();
        int end = 0;
        while (end < text.Length && (char.IsLetterOrDigit(text[end]) || text[end] == '_'))
            end++;
        if (end < text.Length && text[end] == '[')
            end = Math.Max(end, text.IndexOf(']', end) + 1);
        string[] words = text[end..].Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        string? to = TakeTime(ref words, "to", place),
            from = TakeTime(ref words, "from", place);
        string what = string.Concat(words);
        (StepKind Kind, double Amount)? meaning = (what, words) switch
        {
            (['*' or '=', .. var number], _) when words.Length <= 2 && (words.Length == 1 || words[0].Length == 1) => (
                what[0] == '*' ? StepKind.Multiply : StepKind.Replace,
                Numbers.Parse(number, place)
            ),
            (_, [_, .., "earlier" or "later"]) when to is null => (
                StepKind.Shift,
                Days(string.Concat(words[..^1]), place) * (words[^1] == "later" ? -1 : 1)
            ),
            ("held", _) when to is null => (StepKind.Hold, 0),
            _ => null,
        };
        return end > 0 && meaning is var (kind, amount)
            ? new ScenarioStep(text, text[..end], kind, amount, from, to)
            : throw new InputException(
                $"{place}: '{text}' is not a step. Write it like 'beta*0.4 from 2020-03-10 to 2020-05-01', "
                    + $"'vaccination=0.01 from now', 'beta 7d earlier' or 'beta held from 2020-03-01'."
            );
    }

    /// <summary>
    /// The days after the end of the data that <c>now</c> or <c>now+14d</c> means; null for any other time.
    /// </summary>
    public static double? AfterNow(string time, Message place) =>
        time.ToLowerInvariant() switch
        {
            "now" => 0,
            ['n', 'o', 'w', '+' or '-', .. var length] => Days(length, place) * (time[3] == '-' ? -1 : 1),
            _ => null,
        };

    private static string? TakeTime(ref string[] words, string keyword, Message place)
    {
        if (words is not [.., var word, var time] || !word.Equals(keyword, StringComparison.OrdinalIgnoreCase))
            return null;
        words = words[..^2];
        return
            AfterNow(time, place) is not null
            || TimeAxis.TryParseDate(time, out _)
            || (!time.Contains('/') && Numbers.TryParse(time, out _))
            ? time
            : throw new InputException(
                $"{place}: '{time}' is not a time. Write a date like 2020-03-10, a day, now, or now+14d."
            );
    }

    private static double Days(string text, Message place)
    {
        try
        {
            return Duration.Parse(text) is { InDays: true, Amount: <= LongestShift and var days }
                ? days
                : throw new InputException($"'{text}' must be at most ten years, with its unit, as in 7d or 2w.");
        }
        catch (InputException error)
        {
            throw new InputException($"{place}: {error.Text}", error);
        }
    }
}
