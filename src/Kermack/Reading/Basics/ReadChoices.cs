namespace Kermack.Data;

/// <summary>What becomes of a negative new count, which corrects earlier reports.</summary>
public enum Negatives
{
    /// <summary>It is taken out of the preceding counts, which keeps the total.</summary>
    Spread,

    /// <summary>It becomes zero, which raises the total.</summary>
    Zero,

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
    End,
    Start,
}

/// <summary>The order of day, month and year in a date such as 01/02/03.</summary>
public enum DateOrder
{
    Dmy,
    Mdy,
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
    Point,
    Comma,
}

/// <summary>The period in which the rows of a line list are counted.</summary>
public enum CountPeriod
{
    Day,
    Week,
}
