namespace Kermack.Forecasting;

/// <summary>What a hubverse hub asks its teams to forecast.</summary>
public sealed class Hub
{
    private const int MostCharacters = 8 << 20;

    private Hub(string name, RoundRules[] rounds) => (Name, Rounds) = (name, rounds);

    /// <summary>What messages call the hub's file.</summary>
    public string Name { get; }

    internal RoundRules[] Rounds { get; }

    /// <summary>Reads a hub's rounds and tasks from disk.</summary>
    /// <param name="path">The hub's <c>tasks.json</c>, or the hub's folder.</param>
    /// <exception cref="InputException">The file cannot be read, or does not follow the hubverse's schema.</exception>
    public static Hub Open(string path)
    {
        path = Directory.Exists(path) ? Path.Join(path, "hub-config", "tasks.json") : path;
        string text = TextFile.Read(path, "hub's tasks", MostCharacters);
        return text.Length > MostCharacters
            ? throw new InputException($"'{path}' is too long to be a hub's tasks. Give its hub-config/tasks.json.")
            : Parse(text, path);
    }

    /// <summary>Reads a hub's rounds and tasks from text. The name is what messages call it.</summary>
    /// <param name="json">The text of <c>tasks.json</c>.</param>
    public static Hub Parse(string json, string name) => new(name, TasksJson.Read(json, name));
}
