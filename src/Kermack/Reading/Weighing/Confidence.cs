namespace Kermack.Data;

/// <summary>How far the evidence for one reading of a file leads that for the next best.</summary>
internal enum Confidence
{
    /// <summary>There is no lead to speak of, so the user is asked.</summary>
    TossUp,

    /// <summary>The reading is taken, with a warning that names the other.</summary>
    Weak,

    Clear,
}
