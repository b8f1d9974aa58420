namespace Kermack.Data;

/// <summary>Numbers different texts in order of appearance, allocating nothing for one that it has seen.</summary>
internal sealed class TextPool(string file, bool ignoreCase = false)
{
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> numbers = new Dictionary<string, int>(
        ignoreCase ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal
    ).GetAlternateLookup<ReadOnlySpan<char>>();

    // Neighbouring rows often repeat a text, which then needs no hashing.
    private int last = -1;

    public List<string> Texts { get; } = [];

    public int Add(ReadOnlySpan<char> text)
    {
        if ((last >= 0 && text.SequenceEqual(Texts[last])) || numbers.TryGetValue(text, out last))
            return last;
        if (Texts.Count == Limits.DistinctTexts)
        {
            throw Limits.Exceeded(
                file,
                $"it has more than {Numbers.Show(Texts.Count)} different dates, labels or fractions",
                $"Select fewer rows with {Option.Where}."
            );
        }
        Texts.Add(text.ToString());
        return numbers.Dictionary[Texts[^1]] = last = Texts.Count - 1;
    }
}
