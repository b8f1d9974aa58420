using System.Globalization;
using System.Text;
using System.Text.Json;
using Kermack.Data;
using Kermack.Forecasting;
using Kermack.Models;

namespace Kermack.Tools.Forecasts;

/// <summary>
/// One hub's season, ready to be forecast again on each of its dates. Its folder holds <c>known.csv.gz</c>
/// (forecast_date, date, location, value, and perhaps population and a lead), <c>targets.csv.gz</c> (forecast_date,
/// location, target_end_date, horizon, observed, baseline_wis, ensemble_wis, unit) and <c>set.json</c> (options).
/// </summary>
internal sealed class HubReplay
{
    private readonly Disease disease;

    /// <param name="every">Every so many dates are kept.</param>
    /// <param name="revisions">Whether each date gets the earlier releases too, to nowcast from.</param>
    public HubReplay(string folder, int every, bool revisions)
    {
        Name = Path.GetFileName(folder);
        using var settings = JsonDocument.Parse(File.ReadAllText(Path.Combine(folder, "set.json")));
        string[] words = settings.RootElement.GetProperty("options").GetString()!.Split(' ');
        string? After(string option) => Array.IndexOf(words, option) is >= 0 and int at ? words[at + 1] : null;
        disease = Disease.Named(After("--disease")!);
        var table = TextTable.Open(Path.Combine(folder, "known.csv.gz"));
        var releases = table.Rows.ToLookup(
            row => row[0],
            row => (Place: row[2], Line: string.Join(',', table.Header.Select((_, i) => row[i])))
        );
        var reading = new ReadOptions
        {
            Date = "date",
            Column = "value",
            Kind = SeriesKind.Incidence,
            By = "location",
            PopulationColumn = After("--population"),
            Snapshot = "forecast_date",
        };
        HubDate Read(IGrouping<string, HubTarget> date)
        {
            HashSet<string> places = [.. releases[date.Key].Select(row => row.Place)];
            IEnumerable<string> lines = releases
                .Where(release =>
                    revisions ? string.CompareOrdinal(release.Key, date.Key) <= 0 : release.Key == date.Key
                )
                .SelectMany(release => release.Where(row => places.Contains(row.Place)).Select(row => row.Line))
                .Prepend(string.Join(',', table.Header));
            var file = CaseFile.FromBytes(
                Encoding.UTF8.GetBytes(
                    string.Join('\n', revisions ? lines : lines.Select(line => line[(line.IndexOf(',') + 1)..]))
                ),
                Name
            );
            CaseSeries[] Column(string name) =>
                NowcastSeries.Of(
                    file.ReadAll(reading with { Column = name, Snapshot = revisions ? reading.Snapshot : null })
                );
            return new HubDate(Column("value"), After("--lead") is { } lead ? Column(lead) : null, [.. date]);
        }

        static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
        Dates =
        [
            .. TextTable
                .Open(Path.Combine(folder, "targets.csv.gz"))
                .Rows.GroupBy(
                    row => row[0],
                    row => new HubTarget(
                        row[1],
                        TimeAxis.Dated.Parse(row[2], Name),
                        Number(row[4]),
                        Number(row[6]),
                        Number(row[7])
                    )
                )
                .OrderBy(date => date.Key, StringComparer.Ordinal)
                .Where((_, i) => i % every == 0)
                .Select(Read),
        ];
    }

    public string Name { get; }

    public HubDate[] Dates { get; }

    public static double Wis(Quantiles quantiles, double observed) =>
        Quantiles
            .Levels.Zip(quantiles.Values, (p, q) => 2 * Math.Max(p * (observed - q), (p - 1) * (observed - q)))
            .Average();

    public Dictionary<string, Forecast> Forecast(HubDate date, ForecastOptions options) =>
        Forecaster
            .ForecastAll(date.Known, options with { Disease = disease }, date.Leads)
            .Forecasts.ToDictionary(one => one.Series.Name);

    /// <summary>The summed weighted interval score, as a share of that of the hub's ensemble.</summary>
    public double Score(ForecastOptions options)
    {
        double own = 0,
            ensemble = 0;
        foreach (HubDate date in Dates)
        {
            Dictionary<string, Forecast> forecasts = Forecast(date, options);
            foreach (HubTarget target in date.Targets)
            {
                own += Wis(target.StepOf(forecasts[target.Place]).Quantiles, target.Observed) / target.Unit;
                ensemble += target.EnsembleWis / target.Unit;
            }
        }
        return own / ensemble;
    }
}

internal sealed record HubDate(CaseSeries[] Known, CaseSeries[]? Leads, HubTarget[] Targets);

/// <param name="Unit">What the scores are divided by, so that rates in different units can be added.</param>
internal sealed record HubTarget(string Place, double Day, double Observed, double EnsembleWis, double Unit)
{
    public ForecastStep StepOf(Forecast forecast) => forecast.Steps.First(step => step.Day == Day);
}
