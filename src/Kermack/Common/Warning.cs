namespace Kermack;

/// <summary>A reason to doubt a result.</summary>
/// <param name="Code">A stable name such as <c>at-bound</c>; docs/warnings.md lists them all.</param>
/// <param name="Message">What was seen, why it matters and what to try.</param>
public sealed record Warning(string Code, string Message)
{
    internal Warning(string code, Message text)
        : this(code, "") => Text = text;

    /// <summary>What was seen, why it matters and what to try. Options are spelled as on the command line.</summary>
    public string Message
    {
        get => Text.ToString();
        init => Text = value;
    }

    /// <summary>The changes of options that the message advises, for a program to offer or carry out.</summary>
    public IReadOnlyList<Remedy> Remedies => Text.Remedies;

    internal Message Text { get; init; } = Message;

    /// <summary>
    /// One warning for each code, for a result with many series: the first series' own, and the names of the others.
    /// </summary>
    internal static IEnumerable<Warning> Merge(IEnumerable<(string Name, Warning Warning)> all) =>
        all.GroupBy(one => one.Warning.Code)
            .Select(group =>
            {
                (string name, Warning first) = group.First();
                string[] others = [.. group.Select(one => one.Name).Distinct().Skip(1)];
                string likewise = others.Length > 0 ? $" Likewise: {Spelling.List(others, 10)}." : "";
                return first with { Text = $"{name}: {first.Text}{likewise}" };
            });

    /// <summary>The same warning with the name of its series in front, for a result that has several series.</summary>
    internal Warning Of(string series) => this with { Text = $"{series}: {Text}" };
}
