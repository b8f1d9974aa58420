namespace Kermack.Models;

/// <summary>A published range of the basic reproduction number, to stand beside a fitted one.</summary>
public sealed class R0Range
{
    internal R0Range(double lower, double upper, string setting, string source) =>
        (Lower, Upper, Setting, Source) = (lower, upper, setting, source);

    /// <summary>The low end. <see cref="Setting"/> says what kind of range it is.</summary>
    public double Lower { get; }

    /// <summary>The high end of that range.</summary>
    public double Upper { get; }

    /// <summary>Where and when it was measured, and what kind of range it is.</summary>
    public string Setting { get; }

    /// <summary>The authors and the year; docs/diseases.md has the full reference.</summary>
    public string Source { get; }
}
