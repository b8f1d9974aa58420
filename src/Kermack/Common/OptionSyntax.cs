namespace Kermack;

/// <summary>
/// How the user's own tool spells options and commands. This class has the terminal's spelling, and Python, R and the
/// page each override it.
/// </summary>
/// <remarks>
/// The syntax flows with the call, as a culture does, because public members such as <see cref="Warning.Message"/>
/// are plain strings and can take no parameter for it.
/// </remarks>
internal class OptionSyntax
{
    private static readonly AsyncLocal<OptionSyntax?> Chosen = new();

    public static OptionSyntax Terminal { get; } = new();

    public static OptionSyntax Current => Chosen.Value ?? Terminal;

    public virtual string Spell(Mention mention) =>
        mention.Value is null ? $"--{mention.Name}" : ShellWords.Join($"--{mention.Name}", mention.Value);

    public virtual string Spell(CommandMention command) => $"'kermack {command.Name}'";

    /// <summary>Runs the work, in which every message that is turned into text is spelled in this syntax.</summary>
    public T Run<T>(Func<T> work)
    {
        OptionSyntax? earlier = Chosen.Value;
        Chosen.Value = this;
        try
        {
            return work();
        }
        finally
        {
            Chosen.Value = earlier;
        }
    }
}
