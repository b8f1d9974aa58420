namespace Kermack.Models;

/// <summary>Reads a user's own generation time, written like <c>mean=5.2,sd=1.7,latent=2</c>.</summary>
internal static class OwnDisease
{
    private const string Example = "Write it like mean=5.2,sd=1.7 or mean=5.2,sd=1.7,latent=2, all in days.";

    public static bool IsOne(string text) => text.Contains('=') || text.Trim() is [>= '0' and <= '9', ..];

    public static Disease Parse(string text)
    {
        Dictionary<string, double> days = [];
        foreach (string part in text.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries))
        {
            string[] halves = part.Split('=', 2);
            string name = halves.Length == 1 ? "mean" : halves[0].ToLowerInvariant();
            if (
                name is not ("mean" or "sd" or "latent")
                || !Numbers.TryParse(halves[^1].TrimEnd('d'), out double value)
                || !days.TryAdd(name, value)
            )
                throw new InputException($"{Option.Disease.With(text)}: '{part}' is not understood here. {Example}");
        }
        if (!days.TryGetValue("mean", out double mean))
            throw new InputException($"{Option.Disease.With(text)} lacks the mean generation time. {Example}");
        return Disease.WithGenerationTime(
            mean,
            days.TryGetValue("sd", out double sd) ? sd : null,
            days.TryGetValue("latent", out double latent) ? latent : null
        );
    }
}
