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

    public bool InDays { get; }

    public static Duration Days(double days) => new(days, true);

    public static Duration Steps(double steps) => new(steps, false);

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

    public override string ToString() => Amount.ToString(CultureInfo.InvariantCulture) + (InDays ? "d" : "");
}
