namespace Kermack.Data;

/// <summary>What a header says is counted, from the least to the most wanted.</summary>
internal enum Subject
{
    Effort,
    Derived,
    Unknown,
    OtherCount,
    Deaths,

    /// <summary>A count of nothing in particular: "value", "total".</summary>
    Amount,

    /// <summary>Cases with something else, as in "confirmed admissions".</summary>
    SomeCases,
    Cases,
}

/// <summary>Weighs a header or a label as the name of the series to read.</summary>
internal static class CountNames
{
    /// <summary>
    /// The points between one <see cref="Subject"/> and the next, which no manner of naming makes up.
    /// </summary>
    public const double SubjectStep = 100;

    // A whole comes before a part of it, new counts before totals, and a short name before a long one.
    private const double Qualified = -40,
        Cumulative = -14,
        Total = -11,
        Incidence = -8,
        Plain = -4,
        EachWord = -0.5;
    private const int MostWords = 5;

    public static Subject SubjectOf(Phrase name) =>
        name.Has(Meaning.Derived) ? Subject.Derived
        : name.Has(Meaning.Deaths) ? Subject.Deaths
        : name.Has(Meaning.Cases) ? (name.Has(Meaning.OtherCount) ? Subject.SomeCases : Subject.Cases)
        : name.Has(Meaning.OtherCount) ? Subject.OtherCount
        : name.Has(Meaning.Effort) ? Subject.Effort
        : name.Has(Meaning.Amount | Meaning.New | Meaning.Cumulative | Meaning.Total)
        && !IsQualified(name)
        && !name.Has(Meaning.Person)
            ? Subject.Amount
        : Subject.Unknown;

    /// <param name="amongUnknown">
    /// Whether any candidate has an unknown name. That may be the cases, so nothing that is not cases leads it.
    /// </param>
    public static double Points(Phrase name, bool amongUnknown)
    {
        Subject subject = SubjectOf(name);
        if (subject == Subject.Unknown || (amongUnknown && subject is Subject.Deaths or Subject.OtherCount))
            return Unknown;
        double form =
            name.Has(Meaning.Cumulative) ? Cumulative
            : name.Has(Meaning.Incidence) ? Incidence
            : name.Has(Meaning.New) ? 0
            : name.Has(Meaning.Total) ? Total
            : Plain;
        return SubjectStep * (int)subject
            + form
            + (IsQualified(name) ? Qualified : EachWord * Math.Min(name.Words, MostWords));
    }

    /// <summary>The points of a name that says nothing.</summary>
    public static double Unknown => SubjectStep * (int)Subject.Unknown;

    private static bool IsQualified(Phrase name) =>
        name.UnknownWords > 0 || name.Has(Meaning.Digits | Meaning.Current | Meaning.Stratum | Meaning.Place);
}
