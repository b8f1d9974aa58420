namespace Kermack.Data;

/// <summary>Numbers different texts in order of appearance, allocating nothing for one that it has seen.</summary>
internal sealed class TextPool
{
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> numbers;
    private readonly string file;
    private int last = -1;

    public TextPool(string file, bool ignoreCase = false)
    {
        this.file = file;
        numbers = new Dictionary<string, int>(
            ignoreCase ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal
        ).GetAlternateLookup<ReadOnlySpan<char>>();
    }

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
