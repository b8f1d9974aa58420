namespace Kermack.Studies;

/// <summary>Which way transmission is heading. A firm word means that the interval of Rt excludes 1.</summary>
public enum Direction
{
    Unclear,

    Growing,

    /// <summary>The odds of growth are at least 3 to 1.</summary>
    ProbablyGrowing,

    /// <summary>The odds of decline are at least 3 to 1.</summary>
    ProbablyShrinking,

    Shrinking,
}
