namespace Kermack.Data;

/// <summary>
/// What a word says that the values are. <see cref="Meaning"/> chooses a column, and this describes the one chosen.
/// </summary>
[Flags]
internal enum Topic
{
    None = 0,

    // The events run from the narrowest to the widest, so the lowest bit that is set names what is counted.
    Deaths = 1 << 0,
    IntensiveCare = 1 << 1,
    Admissions = 1 << 2,
    Visits = 1 << 3,
    Calls = 1 << 4,
    Cases = 1 << 5,

    /// <summary>Places in hospital that are filled at one time.</summary>
    Beds = 1 << 6,

    Rate = 1 << 7,
    Share = 1 << 8,
    Percent = 1 << 9,

    /// <summary>A mean or an estimate of counts, which is still a number of people.</summary>
    Average = 1 << 10,

    /// <summary>An event that dates a case days before its report: its onset, or the taking of a specimen.</summary>
    EarlyEvent = 1 << 11,

    /// <summary>The word is also found in names of places: Dead Sea, Fall River, Washington DC.</summary>
    AlsoName = 1 << 12,

    /// <summary>The word denies the next one, as in "non-fatal".</summary>
    Negation = 1 << 13,

    Events = Deaths | IntensiveCare | Admissions | Visits | Calls | Cases,
    Units = Beds | Rate | Share | Percent,
}
