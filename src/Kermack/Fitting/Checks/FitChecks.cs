namespace Kermack.Fitting;

/// <summary>
/// What each check on a fit found; a check that passed is null or empty. This is the one place that decides what the
/// findings mean for the fit's numbers.
/// </summary>
internal sealed record FitChecks
{
    // Chains this far from agreeing are in different places, so their median is not that of the posterior.
    private const double RHatOfChainsApart = 1.2;

    public Warning? UnstableSolver { get; init; }

    public Warning? NotConverged { get; init; }

    public Warning? AtBound { get; init; }

    public Warning? ImplausibleRate { get; init; }

    /// <summary>A small seed does not grow as R0 says, so the model's structure was misread.</summary>
    public Warning? R0Mismatch { get; init; }

    /// <summary>What the start of the counts has against any R0.</summary>
    public R0Objection? Start { get; init; }

    public Warning[] NotIdentifiable { get; init; } = [];

    public Warning[] PoorFit { get; init; } = [];

    /// <summary>Findings that the data do not scatter around the curve as the loss supposes.</summary>
    public Warning[] Residuals { get; init; } = [];

    public Warning? PoorMixing { get; init; }

    /// <summary>
    /// It leaves a deterministic fit's values their meaning, and doubts only the width of their intervals.
    /// </summary>
    public Warning? ChanceMatters { get; init; }

    public Warning? FilterCollapsed { get; init; }

    /// <summary>The chains, if the values themselves and not only their intervals come from them.</summary>
    public ChainDiagnostics? ValueChains { get; init; }

    /// <summary>Whether R0 should have had an interval, but the data leave it so open that it has none.</summary>
    public bool IsR0Open { get; init; }

    /// <summary>Whether the rates are impossible for an illness, or are one choice among many.</summary>
    public bool AreRatesInDoubt => ImplausibleRate is not null || NotIdentifiable.Length > 0;

    /// <summary>
    /// R0 is read at the origin, so a distorted start spoils it even where later values of Rt are sound.
    /// </summary>
    public Credibility R0 => Start is not null ? Credibility.Unreliable : Rt;

    public Credibility Rt =>
        ImplausibleRate is not null
        || R0Mismatch is not null
        || IsR0Open
        || ValueChains?.RHat > RHatOfChainsApart
        || (FilterCollapsed is not null && PoorMixing is not null)
            ? Credibility.Unreliable
        : NotIdentifiable.Length > 0
        || PoorFit.Length > 0
        || FilterCollapsed is not null
        || (ValueChains is not null && PoorMixing is not null)
            ? Credibility.Qualified
        : Credibility.Sound;

    public IEnumerable<Warning> Warnings => Findings.OfType<Warning>();

    private Warning?[] Findings =>
        [
            UnstableSolver,
            NotConverged,
            AtBound,
            ImplausibleRate,
            R0Mismatch,
            Start?.Warning,
            .. NotIdentifiable,
            .. PoorFit,
            .. Residuals,
            ChanceMatters,
            FilterCollapsed,
            PoorMixing,
        ];
}
