using System.Collections;

namespace Kermack;

/// <summary>
/// Messages behind a public list of strings, such as a result's notes. Each is spelled when it is read, and
/// <see cref="Behind"/> gives the messages back, so that the page can offer a note's remedy too.
/// </summary>
internal sealed class MessageList(IEnumerable<Message> messages) : IReadOnlyList<string>
{
    private readonly Message[] messages = [.. messages];

    public int Count => messages.Length;

    public string this[int index] => messages[index].ToString();

    /// <summary>The messages behind a list of texts. Plain texts become messages that name no option.</summary>
    public static IReadOnlyList<Message> Behind(IEnumerable<string> texts) =>
        (texts as MessageList)?.messages ?? [.. texts.Select(text => (Message)text)];

    public IEnumerator<string> GetEnumerator() => messages.Select(message => message.ToString()).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
