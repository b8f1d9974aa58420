namespace Kermack.Data;

/// <summary>
/// The clues for and against one reading of a file, in points. The points are judgements, not measurements: a hint
/// is worth less than <see cref="ClearLead"/>, and a clue that must outweigh others is worth more than their sum.
/// </summary>
/// <param name="Points">Positive if the clues favour the reading.</param>
internal sealed record Evidence(double Points = 0)
{
    public const double WeakLead = 0.5,
        ClearLead = 3;

    private Clue? strongestFor,
        strongestAgainst;

    public static Evidence None { get; } = new();

    /// <summary>The confidence of a choice between this reading and its opposite.</summary>
    public Confidence Confidence =>
        Math.Abs(Points) switch
        {
            >= ClearLead => Confidence.Clear,
            >= WeakLead => Confidence.Weak,
            _ => Confidence.TossUp,
        };

    /// <summary>The strongest clue on the winning side, as a clause; null if there is none.</summary>
    public string? Reason => (Points > 0 ? strongestFor : strongestAgainst)?.Reason;

    /// <summary>This evidence with one more clue, if that was seen.</summary>
    public Evidence With(bool seen, Clue clue) =>
        !seen
            ? this
            : new(Points + clue.Points)
            {
                strongestFor = clue.Points > (strongestFor?.Points ?? 0) ? clue : strongestFor,
                strongestAgainst = clue.Points < (strongestAgainst?.Points ?? 0) ? clue : strongestAgainst,
            };
}

/// <summary>Something that a file may show, and how far it speaks for a reading or, if negative, against it.</summary>
/// <param name="Reason">A clause that tells the user what was seen.</param>
internal sealed record Clue(double Points, string Reason);
