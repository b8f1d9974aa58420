namespace Kermack.Data;

/// <summary>What becomes of a negative new count, which corrects earlier reports.</summary>
public enum Negatives
{
    /// <summary>It is taken out of the preceding counts, which keeps the total.</summary>
    Spread,

    /// <summary>It becomes zero, which raises the total.</summary>
    Zero,

    /// <summary>It stays negative, which no model of counts can fit.</summary>
    Keep,
}

/// <summary>What it means that a date has no row.</summary>
public enum Absent
{
    /// <summary>Its count is unknown.</summary>
    Missing,

    /// <summary>It had no case.</summary>
    Zero,
}

/// <summary>Which day of the interval that a count covers is the one that its date names.</summary>
public enum DateMarks
{
    /// <summary>The last day: a weekly count dated the 13th covers the 7th to the 13th.</summary>
    End,

    /// <summary>The first day: a weekly count dated the 13th covers the 13th to the 19th.</summary>
    Start,
}

/// <summary>The order of day, month and year in a date such as 01/02/03.</summary>
public enum DateOrder
{
    /// <summary>Day, month, year.</summary>
    Dmy,

    /// <summary>Month, day, year.</summary>
    Mdy,

    /// <summary>Year, month, day.</summary>
    Ymd,
}

/// <summary>How weeks are numbered. In both systems, week 1 is the one that holds 4 January.</summary>
public enum WeekSystem
{
    /// <summary>Weeks run from Monday to Sunday.</summary>
    Iso,

    /// <summary>Weeks run from Sunday to Saturday, as the epidemiological weeks of the Americas do.</summary>
    Mmwr,
}

/// <summary>The mark before a number's fraction. The other mark separates thousands.</summary>
public enum DecimalMark
{
    /// <summary>As in 1,234.5.</summary>
    Point,

    /// <summary>As in 1.234,5.</summary>
    Comma,
}

/// <summary>The period in which the rows of a line list are counted.</summary>
public enum CountPeriod
{
    /// <summary>Each calendar day.</summary>
    Day,

    /// <summary>Each week, as <see cref="ReadOptions.Weeks"/> numbers them, dated by its last day.</summary>
    Week,
}
