using Kermack.Data;

namespace Kermack.Reports;

/// <summary>The parts that reports, index pages and the local page are built from.</summary>
internal static class Blocks
{
    public static Markup Heading(string title, string subtitle) =>
        Markup.Of($"<header><h1>{title}</h1><p class=\"quiet\">{Prose(subtitle)}</p></header>\n");

    public static Markup Section(string id, string title, params IEnumerable<Markup> content) =>
        Markup.Of($"<section id=\"{id}\"><h2>{title}</h2>\n{content}</section>\n");

    public static Markup Paragraph(params IEnumerable<Message> sentences) =>
        Message.Join(" ", sentences) is { IsEmpty: false } text ? Markup.Of($"<p>{Prose(text)}</p>\n") : Markup.Empty;

    public static Markup Paragraph(IEnumerable<string> notes) => Paragraph(MessageList.Behind(notes));

    /// <summary>A paragraph in small print.</summary>
    public static Markup Aside(params IEnumerable<Message> sentences) =>
        Markup.Of($"<p class=\"quiet\">{Prose(Message.Join(" ", sentences))}</p>\n");

    public static Markup Aside(IEnumerable<string> notes) => Aside(MessageList.Behind(notes));

    public static Markup Bullets(IEnumerable<string> notes) => Bullets("", notes);

    /// <summary>A list that starts with one more item, unless that is empty.</summary>
    public static Markup Bullets(Message first, IEnumerable<string> notes)
    {
        IEnumerable<Message> items = MessageList.Behind(notes).Prepend(first).Where(item => !item.IsEmpty);
        return Markup.Of($"<ul>{items.Select(item => Markup.Of($"<li>{Prose(item)}</li>"))}</ul>\n");
    }

    public static Markup Link(string address, string text) => Markup.Of($"<a href=\"{address}\">{text}</a>");

    /// <summary>A row of headline figures.</summary>
    public static Markup Facts(params IEnumerable<Fact> facts) =>
        Markup.Of(
            $"""
        <dl class="facts">{facts.Select(fact => Markup.Of(
            $"<div><dt>{Prose(fact.Name)}</dt><dd>{fact.Value}</dd><dd class=\"quiet\">{Prose(fact.Detail)}</dd></div>"))}</dl>

        """
        );

    /// <summary>
    /// A table of a file's own cells, whose types are unknown. Columns of numbers are set to the right.
    /// </summary>
    public static Markup Table(string name, IReadOnlyList<string> header, IEnumerable<IReadOnlyList<object?>> rows)
    {
        var table = rows.ToTable();
        foreach ((int place, string heading) in header.Index())
        {
            bool isNumeric = rows.All(row => $"{row[place]}".TrimStart('-', '+') is [] or [>= '0' and <= '9', ..]);
            // A blank column would be left out, but it is part of the file.
            table
                .Add(null, heading, isNumeric ? ColumnKind.Number : ColumnKind.Text, row =>
                    row[place] is null or "" ? " " : row[place]
                )
                .KeepingCase();
        }
        return TableHtml.Render(name, table);
    }

    public static Markup Warnings(IEnumerable<Warning> warnings) =>
        Markup.Join(
            warnings.Select(warning =>
                Markup.Of($"<p class=\"warning\"><b>{warning.Code}</b> {Prose(warning.Text)}</p>\n")
            )
        );

    /// <summary>Content that stays folded until asked for.</summary>
    public static Markup Folded(string summary, params IEnumerable<Markup> content) =>
        Markup.Of($"<details><summary>{summary}</summary>{content}</details>\n");

    public static Markup Code(string text) => Markup.Of($"<pre tabindex=\"0\">{text}</pre>\n");

    /// <summary>A command line, with a button that copies it.</summary>
    public static Markup Command(string command) =>
        Markup.Of(
            $"""
            <div class="command"><code>{Prose(command)}</code><button type="button" data-copy>Copy</button></div>

            """
        );

    /// <summary>
    /// Words for the user. Each option that they name keeps its data in attributes, of which the page makes a button.
    /// </summary>
    public static Markup Prose(Message message) =>
        Markup.Join(
            message.Parts.Select(part =>
                part switch
                {
                    Mention one => Markup.Of(
                        $"<span data-mention=\"--{one.Name}\" data-value=\"{one.Value}\" data-advice=\"{Choices.Name(one.Advice)}\">{Unbroken(OptionSyntax.Current.Spell(one))}</span>"
                    ),
                    CommandMention other => Markup.Of(
                        $"<span data-command=\"{other.Name}\">{OptionSyntax.Current.Spell(other)}</span>"
                    ),
                    _ => Unbroken($"{part}"),
                }
            )
        );

    // A browser would break dates, options and negative numbers at their hyphens.
    private static Markup Unbroken(string text) =>
        Markup.Join(
            text.Split(' ')
                .Select(
                    (word, place) =>
                    {
                        string space = place == 0 ? "" : " ",
                            bare = word.TrimStart('(', '\'', '"');
                        return bare.StartsWith('-') || TimeAxis.TryParseDate(bare[..Math.Min(10, bare.Length)], out _)
                            ? Markup.Of($"{space}<span class=\"unbroken\">{word}</span>")
                            : Markup.Of($"{space}{word}");
                    }
                )
        );
}

internal sealed record Fact(string Name, string Value, string Detail = "");
