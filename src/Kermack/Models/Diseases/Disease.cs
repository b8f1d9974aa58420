namespace Kermack.Models;

/// <summary>The published timing of a disease's transmission, which case counts alone cannot reveal.</summary>
/// <remarks>
/// With exponentially distributed stages, the mean generation time of an SEIR model is the latent plus the infectious
/// period. R follows from the growth rate and that sum, so the infectious period here is whatever the published serial
/// interval leaves after the latent period. It is shorter than the illness, as most transmission comes early.
/// </remarks>
public sealed class Disease
{
    internal Disease(string name, params string[] otherNames) => (Name, OtherNames) = (name, otherNames);

    /// <summary>The diseases whose periods Kermack has from the literature.</summary>
    public static IReadOnlyList<Disease> All => DiseaseTable.All;

    /// <summary>The name, as <c>--disease</c> spells it.</summary>
    public string Name { get; }

    /// <summary>The mean time from being infected to being infectious.</summary>
    public double LatentDays { get; internal init; }

    /// <summary>The study behind <see cref="LatentDays"/>, and whether it measured incubation instead.</summary>
    public string LatentSource { get; internal init; } = "";

    /// <summary>The mean time spent transmitting.</summary>
    public double InfectiousDays => Math.Round(GenerationDays - LatentDays, 10);

    /// <summary>The mean time from one infection to the next, taken to equal the mean serial interval.</summary>
    public double GenerationDays => SerialIntervalMean;

    /// <summary>The mean number of days between the onsets of a case and of a case that it causes.</summary>
    public double SerialIntervalMean { get; internal init; }

    /// <summary>The standard deviation of the serial interval, in days.</summary>
    public double SerialIntervalSd { get; internal init; }

    /// <summary>The study behind the serial interval; empty for a user's own.</summary>
    public string SerialIntervalSource { get; internal init; } = "";

    /// <summary>Published ranges of R0, each for one setting; empty for a user's own disease.</summary>
    public IReadOnlyList<R0Range> PublishedR0 { get; internal init; } = [];

    private string[] OtherNames { get; }

    /// <summary>
    /// Whether its waves come in one season of the year; null if that depends on the place or is unknown.
    /// </summary>
    internal bool? KeepsSeason { get; init; }

    /// <summary>What sentences call it.</summary>
    internal string Title => IsOwn ? "the given disease" : Name;

    /// <summary>Whether the user gave the periods, so that they come from no publication.</summary>
    internal bool IsOwn { get; private init; }

    /// <summary>A disease with a generation time of the user's own. All times are in days.</summary>
    /// <param name="sd">
    /// The standard deviation. By default it is 0.6 of the mean, as is typical of the known diseases.
    /// </param>
    /// <param name="latent">The mean latent period. By default it is half of the mean.</param>
    /// <exception cref="InputException">A time is impossible.</exception>
    public static Disease WithGenerationTime(double mean, double? sd = null, double? latent = null)
    {
        (double spread, double wait) = (sd ?? 0.6 * mean, latent ?? mean / 2);
        string? fault =
            !(mean is > 1 and <= 365)
                ? $"the mean generation time is {Numbers.Show(mean)} days, but must be above 1 and at most 365"
            : !(spread >= mean / 1000 && spread <= 3 * mean)
                ? $"sd is {Numbers.Show(spread)} days, but must be above zero and at most three times the mean"
            : !(wait > 0 && wait < mean)
                ? $"the latent period is {Numbers.Show(wait)} days, but must lie between zero and the mean generation "
                    + $"time"
            : null;
        return fault is not null
            ? throw new InputException($"{Option.Disease}: {fault}.")
            : new Disease($"mean={Numbers.Exact(mean)},sd={Numbers.Exact(spread)},latent={Numbers.Exact(wait)}")
            {
                SerialIntervalMean = mean,
                SerialIntervalSd = spread,
                LatentDays = wait,
                IsOwn = true,
            };
    }

    /// <summary>
    /// Finds a disease by its name or a common other name (<c>flu</c>), in any case. Also reads a generation time
    /// written like <c>mean=5.2,sd=1.7</c>.
    /// </summary>
    /// <exception cref="InputException">No disease has that name.</exception>
    public static Disease Named(string name)
    {
        if (OwnDisease.IsOne(name))
            return OwnDisease.Parse(name);
        string wanted = name.Trim().ToLowerInvariant();
        return All.FirstOrDefault(disease => disease.Name == wanted || disease.OtherNames.Contains(wanted))
            ?? throw new InputException(
                $"'{name}' is not a disease that Kermack knows. {Spelling.Hint(wanted, All.Select(d => d.Name))} "
                    + $"For another, give its generation time in days, as in {Option.Disease.With("mean=5.2,sd=1.7")}."
            );
    }

    /// <summary>The name, which <see cref="Named"/> reads back.</summary>
    public override string ToString() => Name;

    /// <summary>
    /// The mean infectious period over the mean wait until a case infects someone, when that period has equal stages.
    /// With n of them, the wait is (n + 1) / 2n of the period.
    /// </summary>
    internal static double StayOverWait(int stages) => 2.0 * stages / (stages + 1);
}
