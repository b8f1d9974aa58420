using Kermack.Data;

namespace Kermack.Reports;

/// <summary>
/// The options that a user gave, on the command line or on the page. Both the library's options and the command that a
/// result quotes are made from these, so the two agree.
/// </summary>
/// <param name="openData">Opens the file of counts. It is called only once, as standard input cannot be reread.</param>
internal sealed class GivenOptions(Func<CaseFile> openData)
{
    private Entry[] entries = [];
    private readonly Lazy<CaseFile> data = new(openData);

    /// <summary>The file of counts.</summary>
    public CaseFile Data => data.Value;

    /// <summary>Whether a value may name a file on this machine. It may not if it came in a request.</summary>
    public bool MayOpenFiles { get; init; }

    /// <summary>Whether several models are compared, so that an option need not suit every one.</summary>
    public bool ComparesModels { get; private set; }

    /// <summary>Texts that stand in for files of these names. They come from the page, or from a set-up file.</summary>
    public IReadOnlyDictionary<string, string> Attached { get; private set; } = new Dictionary<string, string>();

    /// <summary>The command line as it was typed, from the command's name on. It is empty on the page.</summary>
    public IReadOnlyList<string> Typed { get; init; } = [];

    /// <summary>Where a long fit says how it is getting on.</summary>
    public IProgress<string>? Progress { get; init; }

    /// <summary>The option's value, or null if it was not given.</summary>
    public GivenValue? this[OptionSpec option] => Find(option) is { } entry ? new(option, entry.Texts, this) : null;

    /// <summary>Each option that was given, with its values.</summary>
    public IReadOnlyList<Entry> Entries => entries;

    public bool Has(OptionSpec option) => Find(option) is not null;

    /// <summary>Applies each of the options that was given, in the order of <paramref name="options"/>.</summary>
    public T Apply<T>(OptionSpec<T>[] options, T start)
        where T : class
    {
        foreach (OptionSpec<T> option in options)
            start = this[option] is { } value ? option.Apply(start, value) : start;
        return start;
    }

    /// <summary>Gives the option these values in place of any it had. With none, only a flag counts as given.</summary>
    public GivenOptions With(OptionSpec option, params string[] texts) =>
        texts.Length == 0 && option.Kind != ValueKind.Flag
            ? Without(option)
            : Holding([.. Without(option).entries, new(option, texts)]);

    public GivenOptions Without(params OptionSpec[] options) =>
        Holding(Array.FindAll(entries, entry => !entry.IsAmong(options)));

    public GivenOptions Only(params OptionSpec[] options) =>
        Holding(Array.FindAll(entries, entry => entry.IsAmong(options)));

    public GivenOptions Attach(string name, string text)
    {
        GivenOptions copy = Holding(entries);
        copy.Attached = new Dictionary<string, string>(Attached) { [name] = text };
        return copy;
    }

    public GivenOptions ForComparison()
    {
        GivenOptions copy = Holding(entries);
        copy.ComparesModels = true;
        return copy;
    }

    /// <summary>The arguments that give these options to the tool, positional ones first and then as they were added.</summary>
    public List<string> Words()
    {
        List<string> words = [];
        foreach ((OptionSpec option, string[] texts) in entries.OrderBy(entry => !entry.Option.IsPositional))
        {
            if (option.Kind == ValueKind.Flag)
                words.Add(option.Name);
            foreach (string text in texts)
                words.AddRange(option.IsPositional ? [text] : [option.Name, text]);
        }
        return words;
    }

    // Options are matched by name, because a command may reword the help of one that it shares.
    private Entry? Find(OptionSpec option) => Array.Find(entries, entry => entry.Option.Name == option.Name);

    private GivenOptions Holding(Entry[] others)
    {
        var copy = (GivenOptions)MemberwiseClone();
        copy.entries = others;
        return copy;
    }

    internal sealed record Entry(OptionSpec Option, string[] Texts)
    {
        public bool IsAmong(OptionSpec[] options) => Array.Exists(options, other => other.Name == Option.Name);
    }
}
