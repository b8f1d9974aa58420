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
        var families = new Dictionary<string, List<Member>>();
        foreach (string name in header)
        {
            string[] words = Phrase.Split(name);
            if (Array.FindAll(words, Phrase.IsCode) is not [var code] || (words.Length == 1 && name.Any(char.IsLower)))
                continue;
            string stem = string.Join(' ', words.Select(word => word == code ? "*" : word));
            if (!families.TryGetValue(stem, out List<Member>? family))
                families[stem] = family = [];
            family.Add(new Member(name, code));
        }
        var coded = new HashSet<string>();
        foreach ((string stem, List<Member> family) in families)
        {
            // ID, UF and SE may head one table, so bare codes need more company.
            bool areCodes =
                family.Count >= LeastBareCodes
                || (
                    stem != "*"
                    && family.Count > 1
                    && family.Exists(member => Vocabulary.Of(member.Code) == Meaning.None)
                );
            if (areCodes)
                coded.UnionWith(family.Select(member => member.Header));
        }
        return coded;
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

    private sealed record Member(string Header, string Code);
}
