using System.Globalization;
using System.Text;
using System.Text.Json;
using Kermack.Data;
using Kermack.Tests.Support;

namespace Kermack.Tests.Data;

/// <summary>Each case is made from its seed, which a failure names.</summary>
public class ReadingProperties
{
    private static readonly string[] DateFormats =
    [
        "yyyy-MM-dd",
        "dd/MM/yyyy",
        "M/d/yy",
        "d.M.yyyy",
        "d MMM yyyy",
        "MMMM d, yyyy",
        "yyyyMMdd",
        "yyyy-MM-ddT12:00:00Z",
    ];

    [Fact, Slow]
    public void A_series_written_in_any_form_reads_back()
    {
        for (int seed = 0; seed < 600; seed++)
        {
            (byte[] bytes, ReadOptions options, Reading[] written) = Write(new Random(seed));

            CaseSeries read = CaseFile.FromBytes(bytes, $"seed {seed}").Read(options);

            Assert.True(written.SequenceEqual(read.Readings), $"seed {seed}: {string.Join(' ', read.Notes)}");
        }
    }

    [Fact, Slow]
    public void Damaged_input_is_read_or_refused_but_never_crashes()
    {
        const string Debris = ",;\t\n\r\" -/.:0019eW[]{}\\%";
        for (int seed = 0; seed < 4000; seed++)
        {
            var random = new Random(seed);
            (byte[] bytes, ReadOptions options, _) = Write(random);
            bytes = bytes[..random.Next(Math.Min(bytes.Length, random.Next(2) == 0 ? 120 : 9000) + 1)];
            for (int changes = bytes.Length == 0 ? 0 : 1 << random.Next(7); changes > 1; changes--)
                bytes[random.Next(bytes.Length)] = (byte)(
                    random.Next(9) == 0 ? random.Next(256) : Debris[random.Next(Debris.Length)]
                );

            Exception? error = Record.Exception(() =>
            {
                CaseFile file = CaseFile.FromBytes(bytes, "f");
                file.Describe();
                file.ReadEach(
                    random.Next(3) switch
                    {
                        0 => options,
                        1 => new() { Sum = true },
                        _ => new() { By = "1" },
                    }
                );
            });

            Assert.True(error is null or InputException, $"seed {seed}: {error}");
        }
    }

    [Fact, Slow]
    public void The_rules_keep_every_case_in_intervals_that_do_not_overlap()
    {
        for (int seed = 0; seed < 1000; seed++)
        {
            var random = new Random(seed);
            double[] values =
            [
                300,
                .. Enumerable
                    .Range(0, random.Next(60))
                    .Select(_ =>
                        random.Next(20) switch
                        {
                            0 => -random.Next(40),
                            1 => 3000,
                            < 4 => double.NaN,
                            < 8 => 0,
                            _ => random.Next(50, 150),
                        }
                    ),
            ];

            CaseSeries series = Sample.Read(Sample.Rows(values), seed % 2 == 0 ? "" : "--date-marks start");

            NewCount[] counts = [.. series.NewCounts];
            Assert.True(
                counts.All(count => count is { Value: >= 0, Days: > 0 } && double.IsInteger(count.Value)),
                $"seed {seed}"
            );
            Assert.True(counts.Zip(counts.Skip(1)).All(pair => pair.First.End <= pair.Second.Start), $"seed {seed}");
            if (!series.Codes().Contains("incomplete-period"))
                Assert.Equal(values.Where(double.IsFinite).Sum(), series.Counts().Sum());
        }
    }

    [Fact]
    public void The_culture_of_the_machine_has_no_effect()
    {
        CultureInfo before = CultureInfo.CurrentCulture;
        var odd = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (odd.NumberFormat.NumberDecimalSeparator, odd.NumberFormat.NegativeSign) = (",", "~");
        string text = Sample.Rows([10.5, 30, -2.5, 40]);
        CaseSeries expected = Sample.Read(text);
        try
        {
            CultureInfo.CurrentCulture = odd;
            Assert.Equal(expected.NewCounts, Sample.Read(text).NewCounts);
            Assert.Equal(expected.Warnings, Sample.Read(text).Warnings);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    private static (byte[] Bytes, ReadOptions Options, Reading[] Written) Write(Random random)
    {
        T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];
        int first = random.Next(1000),
            step = Any(1, 7),
            count = random.Next(14, 40);
        string dateFormat = Any(DateFormats),
            thousands = Any("", ",", ".", " ");
        int[] values = [5, .. Enumerable.Range(1, count - 1).Select(_ => random.Next(Any(50, 5000, 5_000_000)))];
        string[] dates = [.. values.Select((_, i) => Sample.Date(first + i * step, dateFormat))];
        string[] cells =
        [
            .. values.Select(value => value.ToString("#,0", CultureInfo.InvariantCulture).Replace(",", thousands)),
        ];

        int form = random.Next(3);
        string[][] rows = form switch
        {
            0 =>
            [
                [Any("date", "Datum", " FECHA "), Any("new_cases", "Neue Fälle")],
                .. dates.Zip(cells, (a, b) => new[] { a, b }).Reverse(),
            ],
            1 =>
            [
                ["region", "cases", "date"],
                .. dates.SelectMany((date, i) => new string[][] { ["Åre", cells[i], date], ["Umeå", "1", date] }),
            ],
            _ =>
            [
                ["region", .. dates],
                ["Umeå", .. dates.Select(_ => "1")],
                ["Åre", .. cells],
            ],
        };
        string[][] table =
        [
            .. Any<string[][]>(
                [],
                [
                    ["Cases, as reported"],
                    [],
                ]
            ),
            .. rows,
            .. Any<string[][]>(
                [],
                [
                    [],
                    ["Source: registry"],
                ]
            ),
        ];
        string separator = Any(",", ";", "\t", "   "),
            ending = Any("\n", "\r\n", "\r");
        string text =
            random.Next(6) == 0 && form < 2
                ? JsonSerializer.Serialize(rows.Skip(1).Select(row => rows[0].Zip(row).ToDictionary()))
                : string.Join(
                    ending,
                    table.Select(row =>
                        string.Join(separator, row.Select(cell => cell.Contains(separator) ? $"\"{cell}\"" : cell))
                    )
                );
        Encoding encoding = Any(Encoding.UTF8, new UTF8Encoding(false), Encoding.Unicode, Encoding.Latin1);
        byte[] bytes = [.. encoding.GetPreamble(), .. encoding.GetBytes(text)];
        bytes = random.Next(12) switch
        {
            0 => Pack.Gzip(bytes),
            1 => Pack.Workbook(("Data", table)),
            _ => bytes,
        };
        return (
            bytes,
            new ReadOptions { Where = form == 0 ? [] : [new("region", "Åre")], Kind = SeriesKind.Incidence },
            [.. values.Select((value, i) => new Reading(Sample.Monday.DayNumber + first + i * step, value))]
        );
    }
}
