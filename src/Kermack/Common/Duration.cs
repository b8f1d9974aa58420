using System.Globalization;

namespace Kermack;

/// <summary>
/// A positive length of time: days (<c>10d</c>, <c>4w</c>), or a bare number of the data's own steps.
/// </summary>
public sealed record Duration
{
    private Duration(double amount, bool inDays)
    {
        if (!(amount > 0) || double.IsInfinity(amount))
            throw new InputException($"A duration must be more than zero, not {Numbers.Show(amount)}.");
        (Amount, InDays) = (amount, inDays);
    }

    /// <summary>The number of days if <see cref="InDays"/> is true, and otherwise of steps.</summary>
    public double Amount { get; }

    /// <summary>Whether it was given in days or weeks, and not in steps of the data.</summary>
    public bool InDays { get; }

    /// <summary>So many days, whatever the step of the data.</summary>
    public static Duration Days(double days) => new(days, true);

    /// <summary>So many of the usual steps between the values of a series.</summary>
    public static Duration Steps(double steps) => new(steps, false);

    /// <summary>Reads <c>10d</c>, <c>4w</c>, or a bare number of steps.</summary>
    /// <exception cref="InputException">The text is none of these, or is not above zero.</exception>
    public static Duration Parse(string text)
    {
        string trimmed = text.Trim().ToLowerInvariant();
        string number = trimmed.TrimEnd("adeksyw".ToCharArray());
        if (Numbers.TryParse(number, out double amount))
        {
            switch (trimmed[number.Length..])
            {
                case "":
                    return Steps(amount);
                case "d" or "day" or "days":
                    return Days(amount);
                case "w" or "week" or "weeks":
                    return Days(7 * amount);
            }
        }
        throw new InputException($"'{text}' is not a duration. Write days as 10d, or weeks as 4w.");
    }

    /// <summary>The text that <see cref="Parse"/> reads back. Weeks are written as days.</summary>
    public override string ToString() => Amount.ToString(CultureInfo.InvariantCulture) + (InDays ? "d" : "");
}
