using Kermack.Models;

namespace Kermack.Reports;

/// <summary>
/// Puts a model's compartments on a grid, so that people move from left to right. A compartment with groups is one box,
/// with the rates of the first group.
/// </summary>
internal sealed class FlowLayout
{
    private readonly Model model;

    public FlowLayout(Model model)
    {
        this.model = model;
        Boxes =
        [
            .. Enumerable
                .Range(0, model.Declared.Length)
                .Where(i => !model.Declared[i].IsTimer)
                .DistinctBy(NameOf)
                .Select(i => new Box(NameOf(i), i, model.Stages[i].Length, model.Infection.Infected.Contains(i))),
        ];
        Printer printer = Equations.PrinterOf(model, Style.Textbook);
        Box? BoxOf(int? compartment) => compartment is { } i ? Boxes.Find(box => box.Name == NameOf(i)) : null;
        foreach (var same in model.Written.Flows.GroupBy(flow => (From: BoxOf(flow.From), To: BoxOf(flow.To))))
        {
            Transition[] own = [.. same.Where(flow => flow.From == same.First().From && flow.To == same.First().To)];
            Expr steady = Expr.Sum(own.Where(flow => !flow.IsInstant).Select(flow => flow.Rate));
            string[] words =
            [
                steady.IsZero ? "" : printer.Write(steady),
                own.Any(flow => flow.IsInstant) ? "on set days" : "",
            ];
            if (same.Key.From != same.Key.To)
                Arrows.Add(
                    new Arrow(same.Key.From, same.Key.To, string.Join(", and ", words.Where(part => part != "")))
                );
            else if (same.Key.From is { } box)
                Travelling.Add(box.Name);
        }
        Place();
    }

    public List<Box> Boxes { get; }

    public List<Arrow> Arrows { get; } = [];

    /// <summary>The boxes whose people also move between groups.</summary>
    public List<string> Travelling { get; } = [];

    private string NameOf(int compartment) => model.Compartments[compartment].Name.Split('[')[0];

    private void Place()
    {
        HashSet<Box> placed = [];
        int top = 0;
        bool IsNaive(Box box) => model.Infection.Susceptibility.Naive.Contains(box.Index);
        bool IsWell(Box box) => model.Infection.Susceptibility.NeverInfected.Contains(box.Index);
        // The walk starts where nothing leads in, and then from the susceptible.
        foreach (
            Box start in Boxes
                .OrderBy(box => !model.Infection.IsHost(box.Index))
                .ThenBy(box => Arrows.Exists(arrow => arrow.To == box && arrow.From is not null))
                .ThenBy(box => !IsNaive(box))
        )
        {
            List<Box> band = [];
            void Visit(Box box)
            {
                if (!placed.Add(box))
                    return;
                foreach (
                    Arrow arrow in Arrows
                        .Where(arrow =>
                            arrow.From == box && arrow.To is not null && !(IsNaive(box) && IsNaive(arrow.To))
                        )
                        .Reverse()
                )
                {
                    if (!AreTwins(box, arrow.To!))
                        Visit(arrow.To!);
                }
                band.Insert(0, box);
            }

            Visit(start);
            for (int k = 0; k < band.Count; k++)
            {
                Box box = band[k];
                Box[] before =
                [
                    .. band.Take(k).Where(other => Arrows.Exists(arrow => arrow.From == other && arrow.To == box)),
                ];
                // The vaccinated stand below the susceptible, so that the course of illness keeps to one row.
                bool isBelow = IsWell(box) && !IsNaive(box) && before.Length > 0;
                box.Column = before.Length == 0 ? 0 : before.Max(other => other.Column) + (isBelow ? 0 : 1);
                box.Row =
                    before.Length == 0
                        ? top
                        : before.Where(other => other.Column >= box.Column - 1).Min(other => other.Row);
                while (band.Take(k).Any(other => other.Column == box.Column && other.Row == box.Row))
                    box.Row++;
            }
            top = band.Count == 0 ? top : band.Max(box => box.Row) + 1;
        }
    }

    // These are the same stage in two towns or strata, between which people go both ways.
    private bool AreTwins(Box a, Box b) =>
        !model.Infection.Homes[a.Index].Intersect(model.Infection.Homes[b.Index]).Any()
        && Arrows.Exists(arrow => arrow.From == b && arrow.To == a);

    internal sealed class Box(string name, int index, int stages, bool isInfected)
    {
        public string Name => name;

        public int Index => index;

        public bool IsInfected => isInfected;

        public string Label => stages > 1 ? $"{name} × {stages}" : name;

        public int Column { get; set; }

        public int Row { get; set; }
    }

    /// <summary>A flow. One end is null for births and for removals.</summary>
    internal sealed record Arrow(Box? From, Box? To, string Rate);
}
