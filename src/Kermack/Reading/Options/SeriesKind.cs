namespace Kermack.Data;

/// <summary>What a column of counts holds.</summary>
public enum SeriesKind
{
    /// <summary>New counts in each interval.</summary>
    Incidence,

    /// <summary>A running total.</summary>
    Cumulative,

    /// <summary>How many are ill at the time.</summary>
    Prevalence,
}
