namespace Kermack.Data;

/// <summary>Weighs each column of numbers as the cases, by its header, its values and its neighbours.</summary>
internal sealed class CountEvidence
{
    // These are leads over a column with an unknown name.
    private const double NamesAmount = 4,
        Doubtful = 2;
    private const double NotWhole = -20;

    // A wave spans many times the range of a number of sites, samples or staff.
    private const double WaveRange = 3;
    private const int LeastPlaces = 4;

    private readonly List<Column> unknown,
        derived,
        parts;
    private readonly List<TextRow> sample;

    public CountEvidence(List<Column> counts, List<TextRow> sample)
    {
        this.sample = sample;
        parts = counts.FindAll(column =>
            column.Header.UnknownWords > 0 && CountNames.SubjectOf(column.Header) is Subject.Cases or Subject.Unknown
        );
        unknown = counts.FindAll(column => CountNames.SubjectOf(column.Header) == Subject.Unknown);
        derived = counts.FindAll(column => column.Header.Has(Meaning.Derived));
        int unnamed = unknown.FindAll(column => column.Header.UnknownWords == column.Header.Words).Count;
        ArePlaces = unnamed >= LeastPlaces && 3 * unnamed >= 2 * counts.Count;
    }

    /// <summary>Whether nearly all the headers are unknown words, as the names of places are.</summary>
    public bool ArePlaces { get; }

    public double Points(Column column)
    {
        Phrase header = column.Header;
        Subject subject = CountNames.SubjectOf(header);
        // Fall River is a town, though "Fall" is a case in German, and fractions under a qualified name may be a rate.
        bool mayBeName = ArePlaces && !header.Text.Contains("case", StringComparison.OrdinalIgnoreCase),
            mayBeRate = column.HasFractions && unknown.Exists(other => !other.HasFractions);
        if (subject > Subject.Amount && header.UnknownWords > 0 && (mayBeName || mayBeRate))
            return CountNames.Unknown + Doubtful;
        // A total of domestic cases and others is likely all the cases, though only its part is named for them.
        if (
            subject == Subject.Amount
            && header.Has(Meaning.Total)
            && parts.Exists(part => part.Header.Has(Meaning.Cases))
            && IsSumOfParts(column)
        )
            return parts.Max(Points) + Doubtful;
        // "Number" does not say of what, so a column whose name is not known may as well be the series.
        if (header.IsOnly(Meaning.Amount))
        {
            bool isShort = Phrase.Key(header.Text).Length <= 3;
            Column? wave = column.Range < WaveRange ? WaveAmong(unknown) ?? WaveAmong(derived) : null;
            if (isShort && wave is not null)
                return Points(wave);
            if (unknown.Count > 0)
                return CountNames.Unknown + (isShort || wave is not null ? Doubtful : NamesAmount);

            Column? WaveAmong(List<Column> others) => others.Find(other => other.Range > WaveRange * column.Range);
        }
        // Between headers that mean the same, a column of flags, fractions or nothing is less likely.
        bool isOdd =
            header.UnknownWords == 0 && header.Has(Meaning.Measure) && (column.HasFractions || column.Largest <= 1);
        double points = CountNames.Points(header, unknown.Count > 0);
        return isOdd && points != CountNames.Unknown ? points + NotWhole : points;
    }

    private bool IsSumOfParts(Column total) =>
        parts.Count > 1 && sample.TrueForAll(row => Count(row, total) == parts.Sum(part => Count(row, part)));

    private static double Count(TextRow row, Column column) =>
        NumberText.ParseCount(row[column.Index]) is var count && double.IsFinite(count) ? count : 0;
}
