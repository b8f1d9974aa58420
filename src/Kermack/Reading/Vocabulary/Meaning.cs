namespace Kermack.Data;

/// <summary>What a word in a header or a label says about its column.</summary>
[Flags]
internal enum Meaning : long
{
    None = 0,

    /// <summary>A known word that says nothing about the column: "of", "reported", "name".</summary>
    Filler = 1L << 0,

    Date = 1L << 1,
    Day = 1L << 2,
    Week = 1L << 3,
    Month = 1L << 4,
    Year = 1L << 5,
    Start = 1L << 6,
    End = 1L << 7,
    Iso = 1L << 8,
    Mmwr = 1L << 9,

    Cases = 1L << 10,
    Deaths = 1L << 11,

    /// <summary>Something else that is counted: tests, beds, doses.</summary>
    OtherCount = 1L << 12,

    /// <summary>A count of nothing in particular: "value", "n".</summary>
    Amount = 1L << 13,

    New = 1L << 14,
    Cumulative = 1L << 15,

    /// <summary>A sum, either over time or over groups.</summary>
    Total = 1L << 16,

    /// <summary>The label of a row that sums its neighbours: "all", "national".</summary>
    Whole = 1L << 17,

    Current = 1L << 18,

    /// <summary>A figure worked out from counts: a rate, an average, a share.</summary>
    Rate = 1L << 19,

    Population = 1L << 20,
    Country = 1L << 21,
    Region = 1L << 22,
    Locality = 1L << 23,

    /// <summary>A place of any size.</summary>
    Location = 1L << 24,

    Age = 1L << 25,
    Stratum = 1L << 26,

    /// <summary>A column that says what each row measures, or at which level.</summary>
    Indicator = 1L << 27,

    Id = 1L << 28,
    Coordinate = 1L << 29,

    /// <summary>A fact recorded about one person: "onset", "outcome".</summary>
    Person = 1L << 30,

    /// <summary>New cases, or else their rate.</summary>
    Incidence = 1L << 31,

    /// <summary>Digits, as in an age band.</summary>
    Digits = 1L << 32,

    Hour = 1L << 33,

    /// <summary>A sum over the latest days: "in the last 21 days".</summary>
    Window = 1L << 34,

    /// <summary>Visits to a doctor, which agencies give week by week and hardly ever as a running total.</summary>
    Visits = 1L << 35,

    /// <summary>How much looking was done, not what was found: sites, providers, specimens.</summary>
    Effort = 1L << 36,

    Derived = Rate | Window,
    Time = Date | Day | Week | Month | Year,
    Measure = Cases | Deaths | OtherCount,
    Place = Country | Region | Locality | Location,
}
