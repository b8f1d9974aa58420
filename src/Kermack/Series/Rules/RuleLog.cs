namespace Kermack.Data;

/// <summary>A file's log, continued with what the reporting rules find in one of its series.</summary>
internal sealed class RuleLog(ReadLog? earlier = null) : ReadLog(earlier)
{
    /// <summary>The steps between dates are uneven.</summary>
    public bool HasIrregularDates { get; set; }

    /// <summary>A running total plunges, so its last value may not count every case.</summary>
    public bool TotalDrops { get; set; }

    /// <summary>Set if the newest counts are probably still coming in.</summary>
    public SuspectEnd? SuspectEnd { get; set; }
}
