namespace Kermack.Forecasting;

/// <summary>
/// A count over whole days, from day <paramref name="First"/> up to but not including <paramref name="End"/>.
/// </summary>
internal sealed record CountReport(int First, int End, double Count)
{
    public int Days => End - First;

    /// <summary>
    /// Cases of the same days that were infected elsewhere. They infect others, but nobody here caused them.
    /// </summary>
    public double Imported { get; init; }

    /// <summary>The logarithm of the share of the final count that has been reported so far.</summary>
    public double LogCompleteness { get; init; }

    /// <summary>The standard error of <see cref="LogCompleteness"/>. All reports err in the same direction.</summary>
    public double CompletenessError { get; init; }

    /// <summary>The squared coefficient of variation of any reporting noise beyond the usual.</summary>
    public double ExtraNoise { get; init; }
}
