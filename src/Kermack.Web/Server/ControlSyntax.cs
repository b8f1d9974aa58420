namespace Kermack.Web.Server;

/// <summary>
/// Options as the page's controls, in results and in downloads: “The counts are: A running total”. The page sends its
/// labels with each request, since it alone knows them, and they differ from one tab to the next.
/// </summary>
/// <param name="form">
/// Has <c>label:--kind</c> for a control, <c>label:--kind cumulative</c> for one of its choices, and <c>label:fit</c>
/// for the tab of a command.
/// </param>
internal sealed class ControlSyntax(Form form) : OptionSyntax
{
    public override string Spell(Mention mention)
    {
        string? label = form.Text($"label:--{mention.Name}");
        string whole = form.Text($"label:--{mention.Name} {mention.Value}")
            ?? Message.Join(": ", label ?? mention.Name, mention.Value ?? "").ToString();
        return label is null ? $"the command line's “{whole}”" : $"“{whole}”";
    }

    public override string Spell(CommandMention command) =>
        form.Text($"label:{command.Name}") is { } tab ? $"the {tab} tab" : $"the command line's “{command.Name}”";
}
