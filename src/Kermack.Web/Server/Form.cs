using System.Text.Json;
using Kermack.Reports;
using Microsoft.AspNetCore.Http;

namespace Kermack.Web.Server;

/// <summary>
/// The page's controls, sent as a JSON list of [name, value] pairs. A control is named as its command-line option,
/// such as <c>--column</c>, and a blank one counts as not given.
/// </summary>
internal sealed class Form
{
    private readonly ILookup<string, string> values;

    private Form(string[][] pairs) =>
        values = pairs.Where(pair => !string.IsNullOrWhiteSpace(pair[1])).ToLookup(pair => pair[0], pair => pair[1]);

    public static Form Parse(byte[] body)
    {
        try
        {
            using var document = JsonDocument.Parse(body);
            return new([.. document.RootElement.EnumerateArray().Select(pair => new[] { $"{pair[0]}", $"{pair[1]}" })]);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or IndexOutOfRangeException)
        {
            throw new Refusal(
                StatusCodes.Status400BadRequest,
                "The request is not a JSON list of [name, value] pairs."
            );
        }
    }

    public IEnumerable<string> Names => values.Select(control => control.Key);

    public IEnumerable<string> Texts(string name) => values[name];

    public string? Text(string name) => values[name].LastOrDefault();

    public bool Flag(string name) => values.Contains(name);

    /// <summary>
    /// Adds the values of those controls that are among the options, in the order of the page. A path is never taken
    /// from a request.
    /// </summary>
    public GivenOptions AddTo(GivenOptions given, OptionSpec[] options)
    {
        foreach (IGrouping<string, string> control in values)
        {
            if (Array.Find(options, option => option.Name == control.Key) is not { IsPath: false } option)
                continue;
            given =
                option.Kind == ValueKind.Flag ? given.With(option)
                : option.IsRepeatable ? given.With(option, [.. control])
                : given.With(option, control.Last());
        }
        return given;
    }
}
