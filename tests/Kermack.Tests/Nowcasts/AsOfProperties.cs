using Kermack.Tests.Data;
using Kermack.Tests.Support;

namespace Kermack.Tests.Nowcasts;

/// <summary>Nothing that was reported after --as-of can change what any command says.</summary>
public class AsOfProperties
{
    private const int Today = 24;

    private static readonly string[] Commands =
    [
        "inspect - --by region",
        "inspect -",
        "inspect - --where region=A",
        "nowcast - --by region",
        "rt - --by region --si-mean 3 --si-sd 1",
        "forecast - --by region --horizon 2",
        "backtest - --where region=A --horizon 1 --origins 2",
        "fit - --where region=A",
        "compare - --where region=A --model sir --model seir",
        "report - --where region=A --out {out}",
    ];

    public static IEnumerable<object[]> Shapes =>
        from shape in (string[])["reports", "releases", "cases", "triangle"]
        from seed in (int[])[1, 2, 3]
        select new object[] { shape, seed };

    [Theory, Slow]
    [MemberData(nameof(Shapes))]
    public void Later_reports_change_nothing(string shape, int seed)
    {
        var random = new Random(seed);
        double[] shares = [0.3, 0.4, 0.2, 0.1];
        LateOutbreak known = new LateOutbreak([
            .. LateOutbreak.Drawn(seed, Today + 1, date => 8 + date, shares).Rows,
            .. LateOutbreak.Drawn(seed + 100, Today + 1, _ => 5, shares, "B").Rows,
        ]).Until(Today);
        (string header, List<string> rows, string options) = Table(shape, known);

        // The later rows outnumber the others and stand among them. They bring new places, counts that only rise, text
        // for numbers, and numbers in a column that was empty.
        List<string> mixed =
            shape == "triangle"
                ? rows.ConvertAll(row => row.Replace("NA", Numbers.Exact(random.Next(9999))))
                : [.. rows];
        for (int i = 0; i < 3 * rows.Count; i++)
        {
            int reported = Today + 1 + random.Next(40),
                date = shape == "triangle" ? reported : random.Next(reported + 1);
            string place = "ABCD"[random.Next(4)].ToString(),
                count = random.Next(20) == 0 ? "1.234,5x" : Numbers.Exact(1000 * date);
            mixed.Insert(
                random.Next(mixed.Count / 2),
                shape switch
                {
                    "reports" => $"{Sample.Date(date)},{Sample.Date(reported)},{place},{count},{i}",
                    "releases" => $"{Sample.Date(reported)},{Sample.Date(date)},{place},{count},{i}",
                    "cases" => $"{Sample.Date(date)},{Sample.Date(reported)},{place},{i}",
                    _ => $"{Sample.Date(date)},{place},{count},1,2,3",
                }
            );
        }

        using var scratch = new Scratch();
        // The commands that fit models are slow, so the seeds take turns with them.
        foreach (string command in Commands.Where((_, i) => i < 5 || i % 3 == seed % 3))
        {
            string[] words =
            [
                .. $"{command} {options} --as-of {Sample.Date(Today)} --json"
                    .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                    .Select(word => word.Replace("{out}", scratch.PathOf("r.html"))),
            ];
            Tool without = Tool.Pipe(string.Join('\n', [header, .. rows]), words);
            Assert.True(without.Exit == 0 || command == "inspect -", $"{command}: {without.Error}");
            Assert.Equal(without, Tool.Pipe(string.Join('\n', [header, .. mixed]), words));
        }
    }

    private static (string Header, List<string> Rows, string Options) Table(string shape, LateOutbreak known)
    {
        List<string> Body(string text) => [.. text.Split('\n', StringSplitOptions.RemoveEmptyEntries).Skip(1)];
        return shape switch
        {
            "reports" => ("date,reported,region,cases,remark", Body(known.Reports()), "--report-date reported"),
            "releases" => ("as_of,date,region,cases,remark", Body(known.Snapshots()), ""),
            "cases" => (
                "onset,reported,region,remark",
                [
                    .. known.Rows.SelectMany(row =>
                        Enumerable.Repeat(
                            $"{Sample.Date(row.Date)},{Sample.Date(row.Reported)},{row.Place}",
                            (int)row.Count
                        )
                    ),
                ],
                "--report-date reported"
            ),
            _ => (
                "date,region,d0,d1,d2,d3",
                [
                    .. known
                        .Rows.GroupBy(row => $"{Sample.Date(row.Date)},{row.Place}", row => Numbers.Exact(row.Count))
                        .Select(date => $"{date.Key},{string.Join(',', date.Concat(["NA", "NA", "NA"]).Take(4))}"),
                ],
                ""
            ),
        };
    }
}
