namespace Kermack;

/// <summary>
/// The one spelling of an enum member in options, JSON and text: <c>nelder-mead</c> for <c>NelderMead</c>.
/// </summary>
internal static class Choices
{
    public static string Name(Enum choice) => Hyphenate(choice.ToString());

    public static string[] Names(Type choices) => Array.ConvertAll(Enum.GetNames(choices), Hyphenate);

    /// <param name="place">Where the text stood, for the message: <c>--solver</c>.</param>
    public static T Parse<T>(string text, Message place)
        where T : struct, Enum => (T)Parse(typeof(T), text, place);

    /// <inheritdoc cref="Parse{T}"/>
    public static Enum Parse(Type choices, string text, Message place)
    {
        string[] members = Enum.GetNames(choices);
        string[] names = Names(choices);
        int index = Array.IndexOf(names, text.Trim().ToLowerInvariant());
        return index >= 0
            ? (Enum)Enum.Parse(choices, members[index])
            : throw new InputException($"{place}: '{text}' is not a choice. {Spelling.Hint(text, names)}");
    }

    private static string Hyphenate(string name)
    {
        var text = new System.Text.StringBuilder();
        foreach (char letter in name)
            text.Append(char.IsUpper(letter) && text.Length > 0 ? "-" : "").Append(char.ToLowerInvariant(letter));
        return text.ToString();
    }
}
