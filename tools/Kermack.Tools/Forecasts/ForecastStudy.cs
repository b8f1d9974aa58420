using Kermack.Data;
using Kermack.Forecasting;

namespace Kermack.Tools.Forecasts;

/// <summary>Trains the ensemble's networks, tunes its settings, and measures what each part adds.</summary>
internal static class ForecastStudy
{
    private const string Usage = """
        forecast DATA train FILE     Train the networks, and write them to FILE.
        forecast DATA sources        Score a network that is trained without each source in turn.
        forecast DATA tune [NAME..]  Vary each setting, leaving out one set at a time.
        forecast DATA members        Score the ensemble without each member, and with ILINet as its history.
        forecast DATA peaks          Check totals, rises and peaks, and measure the two correlations.
        forecast DATA daily          Score daily data and short outbreaks that the networks have not seen.
        DATA is the folder with hubs/, jhu/ and formats/. Scores on hubs are shares of the hub ensemble's.
        """;

    // Tuning uses every third date, since the dates of a season are much alike.
    private const int TunedEvery = 3;

    public static int Run(string[] words)
    {
        // Each date gets the earlier releases too, unless they would only repeat it.
        HubReplay[] Sets(int every) =>
            [
                .. Directory
                    .GetDirectories(Path.Combine(words[0], "hubs"))
                    .Order(StringComparer.Ordinal)
                    .Select(set => new HubReplay(set, every, revisions: true)),
            ];

        switch (words)
        {
            case [var data, "train", var path]:
                Network[] networks = new ForecastTraining(data).Train(TrainingSettings.Networks);
                using (FileStream file = File.Create(path + ".part"))
                    Network.Write(file, networks);
                File.Move(path + ".part", path, overwrite: true);
                break;
            case [var data, "sources"]:
                Sources(new ForecastTraining(data), Sets(TunedEvery));
                break;
            case [_, "tune", .. var names]:
                ForecastTuning.Run(Sets(TunedEvery), names);
                break;
            case [var data, "members"]:
                Members(data, Sets(1));
                break;
            case [_, "peaks"]:
                HubReplay[] sets = Sets(1);
                double[][] measured = Array.ConvertAll(sets, PeaksAndTotals.Of);
                Show("", sets.Select(set => set.Name));
                foreach ((int i, string measure) in PeaksAndTotals.Measures.Index())
                    Show(measure, measured.Select(values => values[i]));
                break;
            case [var data, "daily"]:
                ForecastDaily.Run(data);
                break;
            default:
                Console.Error.WriteLine(Usage);
                return 2;
        }
        return 0;
    }

    public static void Show<T>(string label, IEnumerable<T> values) =>
        Console.WriteLine($"{label, -40}{string.Concat(values.Select(value => $"{value, 16:F3}"))}");

    private static ForecastSettings NetworksAlone =>
        new()
        {
            PooledWeight = 0,
            SeasonalWeight = 0,
            LeadWeight = 0,
        };

    private static void Sources(ForecastTraining training, HubReplay[] sets)
    {
        Show("", sets.Select(set => set.Name));
        foreach (string? source in training.Sources.Prepend<string?>(null))
        {
            var options = new ForecastOptions { Settings = NetworksAlone, Networks = training.Train(1, source) };
            Show(source is null ? "All sources" : $"Without {source}", sets.Select(set => set.Score(options)));
        }
    }

    private static void Members(string data, HubReplay[] sets)
    {
        void Try(string label, ForecastSettings settings, CaseSeries[]? history = null) =>
            Show(
                label,
                sets.Select(set => set.Score(new ForecastOptions { Settings = settings, History = history ?? [] }))
            );

        Show("", sets.Select(set => set.Name));
        Try("As released", new());
        Try("learned alone", NetworksAlone);
        Try("Without pooled", new() { PooledWeight = 0 });
        Try("Without seasonal", new() { SeasonalWeight = 0 });
        Try("Without lead", new() { LeadWeight = 0 });
        CaseSeries illness = CaseFile
            .Open(Path.Combine(data, "formats", "ilinet-1997.csv"))
            .Read(new ReadOptions { Column = "% WEIGHTED ILI" });
        Try("With ILINet to 2020", new(), [illness]);
    }
}
