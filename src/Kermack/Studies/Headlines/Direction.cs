namespace Kermack.Studies;

/// <summary>Which way transmission is heading. A firm word means that the interval of Rt excludes 1.</summary>
public enum Direction
{
    /// <summary>Neither growth nor decline has odds of 3 to 1, or there is no Rt.</summary>
    Unclear,

    /// <summary>Growth is more than 97.5% likely, and the interval of Rt lies above 1.</summary>
    Growing,

    /// <summary>The odds of growth are at least 3 to 1.</summary>
    ProbablyGrowing,

    /// <summary>The odds of decline are at least 3 to 1.</summary>
    ProbablyShrinking,

    /// <summary>Decline is more than 97.5% likely, and the interval of Rt lies below 1.</summary>
    Shrinking,
}
