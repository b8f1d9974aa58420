namespace Kermack.Fitting;

/// <summary>How far an estimate can be believed. The warnings give the reasons.</summary>
public enum Credibility
{
    /// <summary>The checks found nothing against it.</summary>
    Sound,

    /// <summary>It can be quoted, but only with a pointer to the warnings.</summary>
    Qualified,

    /// <summary>It should not be quoted. Summaries leave it out, and tables of parameters mark it.</summary>
    Unreliable,
}
