namespace Kermack;

/// <summary>"Did you mean" for names in files, models and options.</summary>
internal static class Spelling
{
    /// <summary>The known name nearest to a wrong one, or null if none is near enough to be a slip.</summary>
    public static string? Nearest(string wrong, IEnumerable<string> known)
    {
        string? nearest = null;
        int least = Math.Min(3, (wrong.Length + 2) / 3) + 1;
        foreach (string name in known)
        {
            if (Math.Abs(name.Length - wrong.Length) >= least || name.Length > 200)
                continue;
            int distance = Distance(wrong.ToUpperInvariant(), name.ToUpperInvariant());
            if (distance < least && distance < Math.Max(wrong.Length, name.Length))
                (nearest, least) = (name, distance);
        }
        return nearest;
    }

    /// <summary>A sentence that suggests the nearest name, or else lists the choices.</summary>
    public static string Hint(string wrong, IEnumerable<string> known)
    {
        string[] names = [.. known];
        return Nearest(wrong, names) is { } nearest ? $"Did you mean '{nearest}'?"
            : names.Length == 0 ? "There are none to choose from."
            : $"Choose from: {List(names)}.";
    }

    /// <summary>Names joined by commas, cut short after <paramref name="most"/>.</summary>
    public static string List(IReadOnlyCollection<string> names, int most = 20) =>
        string.Join(", ", names.Take(most)) + (names.Count > most ? $" and {names.Count - most} more" : "");

    // Returns the edit distance, in which swapping two neighbouring letters counts as one edit.
    private static int Distance(string a, string b)
    {
        var cost = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    cost[i, j] = i + j;
                    continue;
                }
                int changed = cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                cost[i, j] = Math.Min(changed, Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1);
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
            }
        }
        return cost[a.Length, b.Length];
    }
}
