using System.Text.Json;
using Kermack.Reports;
using Microsoft.AspNetCore.Http;

namespace Kermack.Web.Server;

/// <summary>One line of an answer: a JSON object. Lines of progress may come before the result or the error.</summary>
internal sealed class Reply(Action<Utf8JsonWriter> writeFields)
{
    /// <summary>An error as plain text, and as HTML in which each option that it names can become a button.</summary>
    /// <param name="control">The name of the control that holds the mistake, where the page should show it.</param>
    public static Reply Failed(Message message, string? control = null)
    {
        // The words are spelled now, as the reply is written on another thread, in no syntax of its own.
        string text = message.ToString(),
            html = Blocks.Prose(message).ToString();
        return new(json =>
        {
            json.WriteString("error", text);
            json.WriteString("html", html);
            json.WriteString("control", control);
            json.Number("line", message.Parts.OfType<LineMention>().FirstOrDefault()?.Number);
        });
    }

    public Reply And(Action<Utf8JsonWriter> writeMore) => new(writeFields + writeMore);

    public async Task Send(HttpResponse response)
    {
        if (!response.HasStarted)
            response.ContentType = "application/x-ndjson";
        using var line = new MemoryStream();
        await using (var json = new Utf8JsonWriter(line))
        {
            json.WriteStartObject();
            writeFields(json);
            json.WriteEndObject();
        }
        line.WriteByte((byte)'\n');
        await response.BodyWriter.WriteAsync(line.ToArray());
    }
}
