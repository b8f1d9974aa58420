namespace Kermack.Studies;

/// <summary>
/// Reads scenario files. A line with a colon names a scenario, and its steps follow on it or under it.
/// </summary>
internal static class ScenarioFile
{
    public const int MostCharacters = 100_000;
    private const int Version = 1;

    public static List<Scenario> Parse(string text, string file)
    {
        if (text.Length > MostCharacters)
            throw new InputException(
                $"{file} is too long for scenarios: the limit is {Numbers.Show(MostCharacters)} "
                    + "characters. Is it a data file?"
            );
        List<(string Name, Message Place, List<ScenarioStep> Steps)> found = [];
        string[] lines = text.TrimStart('\uFEFF').ReplaceLineEndings("\n").Split('\n');
        for (int i = 0; i < lines.Length; i++)
        {
            string line = WithoutComment(lines[i]).Trim();
            Message place = $"{file}, {new LineMention(i + 1)}";
            if (line == "" || (found.Count == 0 && IsVersion(line, place)))
                continue;
            (string? name, string[] steps) = Split(line);
            if (name is not null)
                found.Add((name, place, []));
            if (found.Count == 0)
                throw new InputException(
                    $"{place}: a scenario starts with its name and a colon, as in 'Lockdown: beta*0.4 from now'."
                );
            found[^1].Steps.AddRange(steps.Select(step => ScenarioStep.Parse(step, place)));
        }
        return found.Count > 0
            ? found.ConvertAll(one => new Scenario(one.Name, [.. one.Steps], one.Place))
            : throw new InputException($"{file} holds no scenario. Add a line like 'Lockdown: beta*0.4 from now'.");
    }

    /// <summary>The name before the last colon, if there is one, and the steps between semicolons.</summary>
    public static (string? Name, string[] Steps) Split(string line)
    {
        int colon = line.LastIndexOf(':');
        string[] steps = line[(colon + 1)..]
            .Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return (colon < 0 ? null : line[..colon], steps);
    }

    // A # within a name, as in "Plan #2", starts no comment.
    private static string WithoutComment(string line)
    {
        for (int at = 0; at < line.Length; at++)
        {
            bool IsInName() =>
                !string.IsNullOrWhiteSpace(line[..at]) && at + 1 < line.Length && char.IsDigit(line[at + 1]);
            if (line[at] == '#' && !IsInName())
                return line[..at];
        }
        return line;
    }

    private static bool IsVersion(string line, Message place)
    {
        if (
            line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) is not ["version", var text]
            || !Numbers.TryParse(text, out double version)
        )
            return false;
        return version == Version
            ? true
            : throw new InputException(
                $"{place}: this Kermack reads scenario files of version {Version}, not {text}. Update Kermack, or "
                    + $"correct the line."
            );
    }
}
