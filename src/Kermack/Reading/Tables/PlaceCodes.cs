namespace Kermack.Data;

/// <summary>
/// Tells the codes of places in headers from words that are spelt the same: TX may be a rate, DC deaths and DE "of".
/// </summary>
internal static class PlaceCodes
{
    private const int LeastBareCodes = 5;

    /// <summary>The headers that differ from their neighbours only by a code, as FL_cases and TX_cases do.</summary>
    public static HashSet<string> In(string[] header)
    {
        var families =
            from name in header
            let words = Phrase.Split(name)
            let codes = Array.FindAll(words, Phrase.IsCode)
            where codes.Length == 1 && (words.Length > 1 || !name.Any(char.IsLower))
            group new Member(name, codes[0]) by string.Join(' ', words.Select(word => word == codes[0] ? "*" : word));
        return [.. families.Where(AreCodes).SelectMany(family => family.Select(member => member.Header))];
    }

    /// <summary>Whether only two capitals make a column a rate, while its values are whole.</summary>
    public static bool IsMistakenForRate(Column column) =>
        column is { HasFractions: false, Header: var header }
        && header.Has(Meaning.Rate)
        && !header.Has(Meaning.Digits)
        && !new Phrase(header.Text, codesAreNames: true).Has(Meaning.Rate)
        && Array.Exists(Phrase.Split(header.Text), word =>
            Phrase.IsCode(word) && header.Text.Contains(word.ToUpperInvariant(), StringComparison.Ordinal)
        );

    // A family is keyed by its header with a star for the code. ID, UF and SE may head one table, so bare codes need
    // more company.
    private static bool AreCodes(IGrouping<string, Member> family) =>
        family.Count() >= LeastBareCodes
        || (
            family.Key != "*" && family.Count() > 1 && family.Any(member => Vocabulary.Of(member.Code) == Meaning.None)
        );

    private sealed record Member(string Header, string Code);
}
