namespace Kermack.Cli.Clusters;

/// <summary>Turns the values of <c>--sbatch</c> into arguments of sbatch.</summary>
internal static class SbatchOptions
{
    private static readonly string[] Reserved = ["--array", "--wrap", "--output"];

    /// <summary>
    /// <c>comment=two words</c> is one option, whatever it holds. <c>-p short --comment 'two words'</c> is split as a
    /// shell would split it.
    /// </summary>
    public static string[] Words(string given)
    {
        given = given.Trim();
        if (given == "")
            throw new InputException($"{Option.Sbatch} is empty. Give an option, such as time=1:00:00.");
        string[] words = given.StartsWith('-') ? ShellWords.Split(given, Option.Sbatch) : ["--" + Unquoted(given)];
        for (int i = 0; i < words.Length; i++)
        {
            if (IsReserved(words[i]))
            {
                throw new InputException(
                    $"{Option.Sbatch}: Kermack sets the array, the script and the logs itself. Leave out '{words[i]}'. "
                        + $"To limit the tasks that run at once, give {Option.Throttle}."
                );
            }
            // sbatch would take a stray word for the script to run.
            if (!words[i].StartsWith('-') && (i == 0 || !words[i - 1].StartsWith('-') || words[i - 1].Contains('=')))
            {
                throw new InputException(
                    $"{Option.Sbatch}: '{words[i]}' belongs to no option. Put quotes round a value that has spaces."
                );
            }
        }
        return words;
    }

    // sbatch takes the start of a long option for the whole, and a short option's value without a space.
    private static bool IsReserved(string word) =>
        word is ['-', 'a' or 'o', ..]
        || (
            word.Split('=')[0] is { Length: > 3 } name
            && Array.Exists(Reserved, own => own.StartsWith(name, StringComparison.Ordinal))
        );

    private static string Unquoted(string option) =>
        option.Split('=', 2) is [var name, [var open and ('"' or '\''), .. var value, var close]]
        && close == open
        && !value.Contains(open)
            ? $"{name}={value}"
            : option;
}
