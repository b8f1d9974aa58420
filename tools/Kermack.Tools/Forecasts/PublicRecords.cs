using System.Globalization;
using Kermack.Data;

namespace Kermack.Tools.Forecasts;

/// <summary>
/// The real counts that the networks learn from. On each continent they stop before the first week that is scored
/// there, so the scores are of seasons that the networks have never seen.
/// </summary>
internal sealed class PublicRecords(string folder)
{
    private static readonly DateOnly EuropeCovidEnd = new(2021, 3, 6),
        EuropeIllnessEnd = new(2024, 8, 31),
        AmericaEnd = new(2023, 8, 31);

    /// <summary>Daily COVID-19 cases, and deaths with cases as their lead, by part of the world (JHU CSSE).</summary>
    public Record[] Pandemic()
    {
        TextTable people = Open("jhu/populations.csv");
        var populations = people
            .Rows.Where(row => row[5] == "")
            .DistinctBy(row => (row[6], row[7]))
            .ToDictionary(row => (row[6], row[7]), row => Number(row[11]));
        Dictionary<(string, string), TextRow> deaths = Open("jhu/deaths.csv")
            .Rows.ToDictionary(row => (row[0], row[1]));
        TextTable cases = Open("jhu/confirmed.csv");
        List<Record> records = [];
        foreach (
            var part in cases
                .Rows.Where(row => deaths.ContainsKey((row[0], row[1])))
                .GroupBy(row => Part(Number(row[2]), Number(row[3])))
        )
        {
            // The first column of counts is the fifth, and is of 22 January 2020.
            int days =
                part.Key == "Europe"
                    ? EuropeCovidEnd.DayNumber - new DateOnly(2020, 1, 22).DayNumber
                    : cases.Header.Count - 5;
            TextRow[] rows = [.. part.Where(row => Daily(row, days).Sum() > 5000)];
            if (rows.Length < 5)
                continue;
            double[][] counts = Array.ConvertAll(rows, row => Daily(row, days));
            var record = new Record(
                counts,
                1,
                Array.ConvertAll(rows, row => populations.GetValueOrDefault((row[0], row[1]), double.NaN))
            )
            {
                FirstOrigin = 40,
            };
            records.Add(record);
            records.Add(
                record with
                {
                    Counts = Array.ConvertAll(rows, row => Daily(deaths[(row[0], row[1])], days)),
                    Leads = counts,
                }
            );
        }
        return [.. records];
    }

    /// <summary>The first ten weeks of COVID-19 cases in each country and province that had 50 by then (JHU CSSE).</summary>
    public Record[] Beginnings() =>
        [
            .. Open("jhu/confirmed.csv")
                .Rows.Select(row => Daily(row, 200).SkipWhile(count => count <= 0).Take(70).ToArray())
                .Where(counts => counts.Sum() >= 50 && counts.Length == 70)
                .Select(counts => new Record([counts], 1, [double.NaN]) { FirstOrigin = 4 }),
        ];

    /// <summary>The weekly share of visits for influenza-like illness in the US, before COVID-19 (CDC ILINet).</summary>
    public double[] IllnessCurve() =>
        [.. Open("formats/ilinet-1997.csv").Rows.Where(row => Number(row[2]) >= 2003).Select(row => Number(row[4]))];

    /// <summary>Weekly rates of influenza-like illness in Europe (ECDC), and influenza admissions in the US (CDC).</summary>
    public Record[] Seasons() =>
        [
            Weekly("europe-ili-2024", EuropeIllnessEnd) with
            {
                IsCounted = false,
            },
            Weekly("us-flu-2024", AmericaEnd),
            new([IllnessCurve()], 7, [double.NaN]) { IsCounted = false, IsSeasonal = true },
        ];

    private static double[] Daily(TextRow row, int days) =>
        [.. Enumerable.Range(5, days).Select(day => Number(row[day]) - Number(row[day - 1]))];

    private static string Part(double latitude, double longitude) =>
        longitude is > -25 and < 45 && latitude > 34 ? "Europe"
        : longitude < -25 ? "America"
        : longitude < 60 ? "Africa and the Middle East"
        : "Asia and Oceania";

    private static double Number(string text) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out double value) ? value : double.NaN;

    private TextTable Open(string name) => TextTable.Open(Path.Combine(folder, name));

    // Releases come in order, so each week ends with its newest value.
    private Record Weekly(string set, DateOnly end)
    {
        TextTable table = Open($"hubs/{set}/known.csv.gz");
        (int date, int location, int value, int population) = (
            table.Require("date"),
            table.Require("location"),
            table.Require("value"),
            table.Find("population")
        );
        int WeeksBack(TextRow row) =>
            (int)Math.Floor((end.DayNumber - DateOnly.Parse(row[date], CultureInfo.InvariantCulture).DayNumber) / 7.0);
        TextRow[] rows = [.. table.Rows.Where(row => WeeksBack(row) >= 0)];
        int weeks = rows.Max(WeeksBack) + 1;
        IGrouping<string, TextRow>[] places = [.. rows.GroupBy(row => row[location])];
        double[][] counts = Array.ConvertAll(places, place =>
        {
            double[] values = [.. Enumerable.Repeat(double.NaN, weeks)];
            foreach (TextRow row in place)
                values[weeks - 1 - WeeksBack(row)] = Number(row[value]);
            return values;
        });
        return new Record(
            counts,
            7,
            Array.ConvertAll(places, place => population < 0 ? double.NaN : Number(place.First()[population]))
        )
        {
            IsSeasonal = true,
        };
    }
}
