using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Kermack.Web;
using Kermack.Web.Server;
using Microsoft.AspNetCore.Http;

namespace Kermack.Tests.Support;

/// <summary>The answer to one request of the page, made in this process without a server.</summary>
internal sealed partial record PageRequest(JsonElement Reply)
{
    public string? Error => Reply.TryGetProperty("error", out JsonElement error) ? error.GetString() : null;

    /// <summary>The command that the result quotes, as plain text.</summary>
    public string Command =>
        WebUtility.HtmlDecode(Tag().Replace(Code().Match(Reply.GetProperty("command").GetString()!).Value, ""));

    public string Download(string name) =>
        Reply
            .GetProperty("downloads")
            .EnumerateArray()
            .Single(file => file.GetProperty("name").GetString() == name)
            .GetProperty("text")
            .GetString()!;

    /// <param name="controls">The name and then the value of each control.</param>
    public static async Task<PageRequest> Send(string view, string file, params string[] controls)
    {
        var form = Form.Parse(JsonSerializer.SerializeToUtf8Bytes(controls.Chunk(2)));
        using var body = new MemoryStream();
        var context = new DefaultHttpContext { Response = { Body = body } };
        await new Job(new Upload("cases.csv", Encoding.UTF8.GetBytes(file)), form, default).Run(
            Router.ViewNamed(view)!,
            context.Response
        );
        return new(JsonDocument.Parse(Encoding.UTF8.GetString(body.ToArray()).TrimEnd().Split('\n')[^1]).RootElement);
    }

    [GeneratedRegex("<code.*</code>", RegexOptions.Singleline)]
    private static partial Regex Code();

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Tag();
}
