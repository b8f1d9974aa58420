using Kermack.Data;

namespace Kermack.Studies;

/// <summary>
/// The regions of one file with their pools, from which an overview, a batch and each report are made.
/// </summary>
internal sealed class RegionSet
{
    private readonly Dictionary<CaseSeries, Pool> pools;

    /// <exception cref="InputException">There is no region, or two have the same name.</exception>
    public RegionSet(IEnumerable<SeriesOutcome> regions, AnalysisOptions options)
    {
        All = [.. regions];
        if (All.Length == 0)
            throw new InputException($"There is no series to analyse. Check {Option.By} and {Option.Where}.");
        if (All.GroupBy(one => one.Name).FirstOrDefault(same => same.Count() > 1) is { } twins)
            throw new InputException($"More than one series is named '{twins.Key}'. Give each its own name.");
        CaseSeries[] places = [.. All.Select(one => one.Series).OfType<CaseSeries>()];

        // Dates and day numbers cannot be lined up.
        IsPooled = !options.Separately && Array.TrueForAll(places, one => one.Axis == places[0].Axis);
        Pool? joint = IsPooled ? new Pool(places, options) : null;
        Pool Alone(CaseSeries one) =>
            new([one], options with { Leads = options.Leads?.Where(lead => lead.Name == one.Name).ToList() });
        pools = places.ToDictionary(one => one, one => joint ?? Alone(one));
    }

    public SeriesOutcome[] All { get; }

    /// <summary>Whether each region's results depend on the counts of the others.</summary>
    public bool IsPooled { get; }

    public Pool PoolOf(CaseSeries region) => pools[region];

    /// <inheritdoc cref="Pool.Prepare"/>
    public void Prepare(bool inFull, CancellationToken cancellation) =>
        pools.Values.FirstOrDefault()?.Prepare(inFull, cancellation);

    /// <exception cref="InputException">There is no such region, or it could not be read.</exception>
    public AnalysisResult Analyse(string name, IProgress<string>? progress, CancellationToken cancellation)
    {
        SeriesOutcome region = Array.Find(All, one => one.Name == name)
            ?? throw new InputException(
                $"No region is named '{name}'. {Spelling.Hint(name, All.Select(one => one.Name))}"
            );
        CaseSeries series = region.Series ?? throw new InputException($"{name}: {region.FailureText}");
        return Analysis.Run(series, PoolOf(series), progress, cancellation);
    }
}
