namespace Kermack.Studies;

/// <summary>What kind of record a series is, which decides what its report leads with.</summary>
public enum OutbreakPhase
{
    /// <summary>An outbreak that is still going on.</summary>
    Running,

    /// <summary>An outbreak that has died down to a few cases, or to none.</summary>
    Finished,

    /// <summary>Years of an endemic or seasonal disease, which have no R0.</summary>
    Recurring,

    /// <summary>Rare and scattered cases, which show no chains of transmission.</summary>
    Sporadic,
}
