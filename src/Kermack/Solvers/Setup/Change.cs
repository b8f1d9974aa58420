using Kermack.Models;

namespace Kermack.Solvers;

/// <summary>
/// A parameter multiplied or replaced for a while: <c>beta*0.4 from 40 to 70</c>, or <c>gamma=0.5 from 2020-03-10</c>.
/// </summary>
public sealed record Change
{
    private Change(string parameter, bool replaces, double amount, string from, string? to) =>
        (Parameter, Replaces, Amount, From, To) = (parameter, replaces, amount, from, to);

    /// <summary>The name of what changes. <c>R0</c> stands for the transmission rates.</summary>
    public string Parameter { get; }

    /// <summary>Whether <see cref="Amount"/> is the new value; otherwise it is a factor.</summary>
    public bool Replaces { get; }

    /// <summary>The factor, or the new value if <see cref="Replaces"/> is true.</summary>
    public double Amount { get; }

    /// <summary>A time in days, or a date, from whose start the change holds.</summary>
    public string From { get; }

    /// <summary>A time in days, or the last date on which the change holds. Null if it never ends.</summary>
    public string? To { get; }

    /// <summary>Reads <c>P*F from A to B</c> or <c>P=V from A to B</c>, where <c>to B</c> may be left out.</summary>
    /// <exception cref="InputException">The text has neither form.</exception>
    public static Change Parse(string text)
    {
        string[] words = text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        int from = Array.FindLastIndex(words, word => word.Equals("from", StringComparison.OrdinalIgnoreCase));
        string what = string.Join(' ', words[..Math.Max(from, 0)]);
        int sign = what.IndexOfAny(['*', '=']);
        string[] when = words[(from + 1)..];
        if (sign <= 0 || when is not ([_] or [_, "to" or "TO" or "To", _]))
        {
            throw new InputException(
                $"'{text}' is not a change. Write it like \"beta*0.4 from 40 to 70\" or "
                    + "\"gamma=0.5 from 2020-03-10\", in quotes."
            );
        }
        foreach (string time in when.Where((_, i) => i != 1))
        {
            if (!TimeText.IsDateOrDay(time))
                throw new InputException(
                    $"In the change '{text}', '{time}' is neither a day nor a date like 2020-03-10."
                );
        }
        double amount = Numbers.Parse(what[(sign + 1)..], $"In the change '{text}'");
        return new Change(what[..sign].Trim(), what[sign] == '=', amount, when[0], when.Length == 3 ? when[2] : null);
    }

    /// <summary>The change as <see cref="Parse"/> reads it.</summary>
    public override string ToString() =>
        $"{Parameter}{(Replaces ? '=' : '*')}{Numbers.Exact(Amount)} from {From}{(To is null ? "" : " to " + To)}";
}
