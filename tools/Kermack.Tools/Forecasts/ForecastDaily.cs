using Kermack.Data;
using Kermack.Forecasting;

namespace Kermack.Tools.Forecasts;

/// <summary>Backtests single series that no network has learned from, against the hubs' baseline.</summary>
internal static class ForecastDaily
{
    private static readonly string[] Countries =
    [
        "Austria",
        "Belgium",
        "Bulgaria",
        "Croatia",
        "Czechia",
        "Estonia",
        "Germany",
        "Greece",
        "Hungary",
        "Ireland",
        "Italy",
        "Latvia",
        "Norway",
        "Poland",
        "Portugal",
        "Romania",
        "Slovakia",
        "Spain",
        "Sweden",
        "Switzerland",
    ];

    public static void Run(string data)
    {
        CaseSeries[] Europe(string file) =>
            [
                .. CaseFile
                    .Open(Path.Combine(data, "jhu", file))
                    .ReadAll(new ReadOptions { By = "Country/Region" })
                    .Where(one => Countries.Contains(one.Name)),
            ];
        CaseSeries[] One(string file, ReadOptions? reading = null) => [CaseFile.Open(file).Read(reading)];
        string Public(string file) => Path.Combine(data, file);

        ForecastStudy.Show<string>("", ["relative WIS", "in 50%", "in 95%"]);
        Try("Daily cases, 20 countries", Europe("confirmed.csv"), "14d", "2021-03-08");
        Try("Daily deaths, 20 countries", Europe("deaths.csv"), "14d", "2021-03-08");
        Try("SARS in Hong Kong", One("examples/sars-hong-kong-2003.csv"), "7d");
        Try("Influenza in Baltimore", One("examples/influenza-baltimore-1918.csv"), "7d");
        Try("Influenza in a school", One(Public("classic/flu-2009-school.csv")), "7d");
        Try("COVID-19 in China", One(Public("course/covid-china-2022.csv")), "7d");
        Try(
            "Ebola in Sierra Leone",
            One(Public("formats/ebola-line-list.csv"), new ReadOptions { Date = "date_of_onset" }),
            "14d"
        );
        Try("MERS, weekly", One(Public("formats/mers-weekly-by-region.csv"), new ReadOptions { Sum = true }), "4w");
    }

    // Each series counts equally, whatever its size.
    private static void Try(string label, CaseSeries[] series, string horizon, string? first = null)
    {
        var options = new BacktestOptions
        {
            FirstOrigin = first,
            Forecast = new() { Horizon = Duration.Parse(horizon) },
        };
        Score[] scores = Array.ConvertAll(series, one => Backtester.Run(one, options).Score);
        ForecastStudy.Show(
            label,
            [
                scores.Average(one => one.RelativeWis),
                scores.Average(one => one.Coverage50),
                scores.Average(one => one.Coverage95),
            ]
        );
    }
}
