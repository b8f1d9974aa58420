namespace Kermack.Data;

/// <summary>A file's log, continued with what the reporting rules find in one of its series.</summary>
internal sealed class RuleLog(ReadLog? earlier = null) : ReadLog(earlier)
{
    /// <summary>A running total plunges, so its last value may not count every case.</summary>
    public bool TotalDrops { get; set; }
}
