using System.Globalization;
using System.Text;
using Kermack.Data;
using Kermack.Tests.Support;

namespace Kermack.Tests.Data;

/// <summary>
/// Writes a known series as agencies might, with no option but the choice of place. It must be read exactly, or be
/// refused or doubted aloud. Each case is made from its seed, which a failure names.
/// </summary>
public class LayoutProperties
{
    private const int Seeds = 600;

    private static readonly Language[] Languages =
    [
        new(1252, "date", "year", "week", "month", "region", "cases", "cumulative cases", "deaths", "Northby"),
        new(1252, "Datum", "Jahr", "KW", "Monat", "Bundesland", "Fälle", "Fälle kumuliert", "Todesfälle", "Thüringen"),
        new(1252, "fecha", "año", "semana", "mes", "provincia", "casos", "casos acumulados", "fallecidos", "León"),
        new(932, "日付", "年", "週", "月", "都道府県", "報告数", "累積報告数", "死亡者数", "山口県"),
        new(936, "日期", "年份", "周次", "月份", "地区", "发病数", "累计病例", "死亡数", "湖北"),
        new(950, "日期", "年", "週", "月", "縣市", "確定病例數", "累計病例", "死亡數", "台北市"),
        new(949, "날짜", "연도", "주차", "월", "지역", "확진자", "누적확진자", "사망자", "서울"),
    ];

    private enum Period
    {
        Day,
        Week,
        Month,
    }

    [Fact, Slow]
    public void A_known_series_is_read_exactly_or_not_at_all()
    {
        int refused = 0;
        var misread = new List<string>();
        for (int seed = 0; seed < Seeds; seed++)
        {
            var written = new Written(new Random(seed));
            CaseSeries read;
            try
            {
                read = CaseFile.FromBytes(written.Bytes, "f").Read(written.Options);
            }
            catch (InputException)
            {
                refused++;
                continue;
            }
            // Before the peak the two kinds look alike, so a warning is then all that can be asked.
            bool isDoubted =
                !written.ShowsItsKind && read.Codes().Intersect(["kind-guessed", "looks-cumulative"]).Any();
            if (!written.Readings.SequenceEqual(read.Readings) || !(read.Kind == written.Kind || isDoubted))
                misread.Add(
                    $"seed {seed}, {written.Kind} {string.Join(' ', written.Readings.Select(one => one.Value))}: {string.Join(' ', read.Notes)}"
                );
        }

        Assert.True(misread.Count == 0, string.Join('\n', misread));
        // Refusing everything would also never be wrong.
        Assert.InRange(refused, 0, Seeds / 50);
    }

    [Fact, Slow]
    public void Tables_with_cells_out_of_place_never_crash()
    {
        string[] debris =
        [
            "",
            "0",
            "53",
            "2020",
            "2019/20",
            "W1",
            "Jan",
            "3月",
            "年",
            "Total",
            "-1",
            "1e300",
            "9999-12-31",
            "0001-01-01",
            "n",
            "TX",
            "last 7 days",
            "%",
        ];
        string[] options =
        [
            "",
            "--sum",
            "--by columns",
            "--by 1",
            "--date 1,2",
            "--date 3,2,1",
            "--year 2020",
            "--year 2500 --weeks mmwr",
            "--date-marks start",
        ];
        ReadOptions[] parsed = Array.ConvertAll(options, Sample.Options);
        for (int seed = 0; seed < 1200; seed++)
        {
            var random = new Random(seed);
            string[][] rows = [.. new Written(random).Rows.Take(1 + random.Next(20))];
            for (int changes = 1 << random.Next(6); changes > 0; changes--)
            {
                string[] row = rows[random.Next(3) == 0 ? 0 : random.Next(rows.Length)];
                row[random.Next(row.Length)] = debris[random.Next(debris.Length)];
            }

            MustNotCrash(
                seed,
                Encoding.UTF8.GetBytes(string.Join('\n', rows.Select(row => string.Join(',', row)))),
                parsed[random.Next(parsed.Length)]
            );
        }
    }

    [Fact, Slow]
    public async Task Damaged_bytes_of_any_format_never_crash()
    {
        byte[] parquet = await Pack.Parquet(TypedFormatTests.Records);
        for (int seed = 0; seed < 900; seed++)
        {
            var random = new Random(seed);
            byte[] bytes = (seed % 3) switch
            {
                0 => Damaged(new Written(random).Bytes, random),
                1 => Damaged(parquet, random),
                _ => Pack.OpenDocument(Shuffled(TypedFormatTests.TypedTable, random)),
            };

            MustNotCrash(seed, bytes, new() { Sum = true });
        }
    }

    private static byte[] Damaged(byte[] whole, Random random)
    {
        byte[] bytes = [.. whole];
        for (int changes = 1 << random.Next(4); changes > 0; changes--)
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
        return bytes;
    }

    // Most changes keep the XML well formed, so that they get past the XML reader to ours.
    private static string Shuffled(string xml, Random random)
    {
        string[] values = ["", "0", "3", "-2", "float", "date", "T", "1e999", "99999999999"];
        string[] pieces = xml.Replace("1048568", "9").Split('\'');
        for (int changes = 1 + random.Next(4); changes > 0; changes--)
            pieces[1 + 2 * random.Next(pieces.Length / 2)] = values[random.Next(values.Length)];
        string text = string.Join('\'', pieces);
        return random.Next(4) switch
        {
            0 => text.Replace("table:table-header-rows", "table:table"),
            1 => text.Replace("text:p", "table:table-row"),
            2 => text.Remove(random.Next(text.Length - 5), 5),
            _ => text,
        };
    }

    private static void MustNotCrash(int seed, byte[] bytes, ReadOptions options)
    {
        Exception? error = Record.Exception(() =>
        {
            CaseFile file = CaseFile.FromBytes(bytes, "f");
            file.Describe();
            file.ReadEach(options);
        });

        Assert.True(error is null or InputException, $"seed {seed}: {error}");
    }

    private sealed record Language(
        int CodePage,
        string Date,
        string Year,
        string Week,
        string Month,
        string Region,
        string Cases,
        string Total,
        string Deaths,
        string Place
    );

    private sealed class Written
    {
        private readonly Random random;
        private readonly Language words;
        private readonly Period period;
        private readonly DateOnly[] days;
        private readonly int[] values,
            elsewhere;
        private readonly string column;

        public Written(Random random)
        {
            (this.random, words, period) = (random, Languages[random.Next(Languages.Length)], (Period)random.Next(3));
            int count = random.Next(14, 40);
            DateOnly first = new DateOnly(2014, 1, 5).AddDays(7 * random.Next(400));
            days =
            [
                .. Enumerable
                    .Range(0, count)
                    .Select(i =>
                        period switch
                        {
                            Period.Day => first.AddDays(i),
                            Period.Week => first.AddDays(7 * i),
                            _ => new DateOnly(first.Year, first.Month, 1).AddMonths(i + 1).AddDays(-1),
                        }
                    ),
            ];
            Kind = Any(SeriesKind.Incidence, SeriesKind.Incidence, SeriesKind.Cumulative);
            double peak = 0.3 + random.NextDouble();
            (values, elsewhere) = (Epidemic(peak), Epidemic(0.3 + random.NextDouble()));
            ShowsItsKind = peak < 0.65;
            column = Kind == SeriesKind.Cumulative ? Any(words.Total, words.Cases) : words.Cases;
            Rows = Any<Func<string[][]>>(
                Long,
                Long,
                ColumnForEachPlace,
                ColumnForEachDate,
                period == Period.Day ? Long : Grid
            )();
            string separator = Any(",", ";", "\t");
            Text = string.Join(Any("\n", "\r\n"), Rows.Select(row => string.Join(separator, row)));
            Bytes = random.Next(6) switch
            {
                0 => Pack.Workbook(("Data", Rows)),
                1 => Pack.OpenDocument(Pack.OpenTable(Rows)),
                2 or 3 => CodePagesEncodingProvider.Instance.GetEncoding(words.CodePage)!.GetBytes(Text),
                _ => Encoding.UTF8.GetBytes(Text),
            };
        }

        public SeriesKind Kind { get; }

        /// <summary>Whether the wave is well past its peak, so that new counts have fallen and a total has slowed.</summary>
        public bool ShowsItsKind { get; }

        public string[][] Rows { get; }

        private string Text { get; }

        public byte[] Bytes { get; }

        public ReadOptions Options { get; private set; } = new();

        public Reading[] Readings => [.. days.Select((day, i) => new Reading(day.DayNumber, values[i]))];

        // The peak may lie beyond the last date, so that weekly new counts only rise. Daily ones dip on Sundays.
        private int[] Epidemic(double peakShare)
        {
            double peak = days.Length * peakShare,
                size = Any(30, 500, 20_000),
                noise = Any(0.02, 0.3);
            int sum = 0;
            return
            [
                .. days.Select(
                    (_, i) =>
                    {
                        int cases =
                            1
                            + (int)(
                                size
                                * Math.Exp(-Math.Pow(3 * (i - peak) / days.Length, 2))
                                * (1 + noise * random.NextDouble())
                                * (period == Period.Day && i % 7 == 0 ? 0.7 : 1)
                            );
                        return Kind == SeriesKind.Cumulative ? sum += cases : cases;
                    }
                ),
            ];
        }

        private string[][] Long()
        {
            (string[] names, Func<DateOnly, string[]> time) = Time();
            bool hasPlaces = Any(true, false);
            Options = hasPlaces ? InPlace() : Options;
            string[] header = [.. names, words.Region, column, Any(words.Deaths, "%")];
            IEnumerable<string[]> body = days.SelectMany(
                (day, i) =>
                    new string[][]
                    {
                        [.. time(day), words.Place, $"{values[i]}", $"{values[i] / 20}"],
                        [.. time(day), "Southam", $"{elsewhere[i]}", "0"],
                    }.Take(hasPlaces ? 2 : 1)
            );
            int[] order = [.. Enumerable.Range(0, header.Length)];
            random.Shuffle(order);
            return [.. Any(body, body.Reverse()).Prepend(header).Select(row => Array.ConvertAll(order, i => row[i]))];
        }

        private string[][] ColumnForEachPlace()
        {
            (string[] names, Func<DateOnly, string[]> time) = Time();
            Options = new() { Column = $"{Any("TX", "DC", "DE", "MA")}_{column}" };
            return
            [
                [.. names, $"FL_{column}", Options.Column],
                .. days.Select(string[] (day, i) => [.. time(day), $"{elsewhere[i]}", $"{values[i]}"]),
            ];
        }

        private string[][] ColumnForEachDate()
        {
            Options = InPlace();
            return
            [
                [words.Region, .. days.Select(Whole)],
                ["Southam", .. elsewhere.Select(Cell)],
                [words.Place, .. values.Select(Cell)],
            ];
        }

        private string[][] Grid()
        {
            int[] years = [.. days.Select(day => Parts(day).Year).Distinct()],
                periods = [.. Enumerable.Range(1, period == Period.Month ? 12 : 53)];
            string Name(int part) =>
                period == Period.Week ? $"W{part}" : CultureInfo.InvariantCulture.DateTimeFormat.GetMonthName(part);
            string At(int year, int part) =>
                Array.FindIndex(days, day => Parts(day) == (year, part)) is >= 0 and int i ? Cell(values[i]) : "";
            return years.Length == 1 || Any(true, false)
                ?
                [
                    [words.Year, .. periods.Select(Name)],
                    .. years.Select(string[] (year) => [Cell(year), .. periods.Select(part => At(year, part))]),
                ]
                :
                [
                    [period == Period.Week ? words.Week : words.Month, .. years.Select(Cell)],
                    .. periods.Select(string[] (part) => [Name(part), .. years.Select(year => At(year, part))]),
                ];
        }

        private (string[] Names, Func<DateOnly, string[]> Cells) Time() =>
            period == Period.Day || Any(true, false)
                ? ([period == Period.Week ? words.Week : words.Date], day => [Whole(day)])
                : ([words.Year, period == Period.Week ? words.Week : words.Month], day =>
                    [Cell(Parts(day).Year), Cell(Parts(day).Part)]
                );

        private string Whole(DateOnly day) =>
            period == Period.Week
                ? $"{Parts(day).Year}-W{Parts(day).Part:00}"
                : day.ToString(period == Period.Day ? "yyyy-MM-dd" : "yyyy-MM", CultureInfo.InvariantCulture);

        private (int Year, int Part) Parts(DateOnly day) =>
            period == Period.Week ? (ISOWeek.GetYear(day), ISOWeek.GetWeekOfYear(day)) : (day.Year, day.Month);

        private ReadOptions InPlace() => new() { Where = [new(words.Region, words.Place)] };

        private static string Cell(int value) => value.ToString(CultureInfo.InvariantCulture);

        private T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];
    }
}
