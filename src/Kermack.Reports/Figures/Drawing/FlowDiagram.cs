using System.Numerics;
using Kermack.Models;
using static Kermack.Reports.FlowLayout;

namespace Kermack.Reports;

/// <summary>Draws a model's compartments as boxes and its flows as arrows, in SVG.</summary>
internal sealed class FlowDiagram
{
    public const int MostBoxes = 40;

    // A longer rate would crowd the arrows, so it is numbered and written underneath.
    private const int LongestLabel = 20,
        LettersInLine = 80;

    // These are in pixels.
    private const float Letter = 7.2f,
        BoxLetter = 10,
        BoxHeight = 40,
        RowHeight = 130,
        Margin = 85,
        Stub = 34,
        Head = 7,
        Line = 19;
    private const string Ink = "#1c2530",
        Quiet = "#56616e",
        InfectedFill = "#fbe0cf",
        OtherFill = "#e3eff7";

    private readonly FlowLayout layout;
    private readonly float boxWidth,
        columnWidth;
    private readonly List<string> notes = [];
    private readonly List<Markup> lines = [],
        labels = [];
    private readonly List<(Vector2 Centre, float Width)> taken = [];

    private FlowDiagram(FlowLayout layout)
    {
        this.layout = layout;
        boxWidth = Math.Max(52, 20 + BoxLetter * layout.Boxes.Max(box => box.Label.Length));
        columnWidth =
            boxWidth
            + 50
            + Letter
                * Math.Max(
                    6,
                    layout.Arrows.Max(arrow => arrow.Rate.Length <= LongestLabel ? arrow.Rate.Length : (int?)0) ?? 0
                );
    }

    /// <returns>Null if the model has too many compartments to draw.</returns>
    public static Markup? Draw(Model model) =>
        model.Declared.DistinctBy(own => own.Name.Split('[')[0]).Count() > MostBoxes
            ? null
            : new FlowDiagram(new FlowLayout(model)).Whole(model);

    private Markup Whole(Model model)
    {
        layout.Arrows.ForEach(Add);
        notes.Add("Arrows give the flow each day. Orange boxes carry infection.");
        if (model.Groups is { } groups)
            notes.Add($"Each group has these compartments. The rates are those of {groups.Names[0]}.");
        if (layout.Travelling.Count > 0)
            notes.Add($"People in {Spelling.List(layout.Travelling)} also move between groups.");
        string[] below = [.. notes.SelectMany(note => note.Chunk(LettersInLine).Select(part => new string(part)))];
        // Labels on curved arrows may reach past the margin.
        float left = Math.Min(
                0,
                taken.Select(label => label.Centre.X - label.Width / 2 - Letter).DefaultIfEmpty().Min()
            ),
            top = Math.Min(0, taken.Select(label => label.Centre.Y - Line).DefaultIfEmpty().Min());
        float bottom = layout.Boxes.Max(box => Centre(box).Y) + Margin + Line,
            height = bottom + Line * below.Length - top,
            width =
                -left
                + Math.Max(
                    layout.Boxes.Max(box => Centre(box).X) + boxWidth / 2 + Margin,
                    24 + Letter * below.Max(note => note.Length)
                );
        var boxes = layout.Boxes.Select(box =>
            Markup.Of(
                $"""
                <rect x="{Centre(box).X - boxWidth / 2}" y="{Centre(box).Y
                    - BoxHeight / 2}" width="{boxWidth}" height="{BoxHeight}" rx="6" fill="{(
                    box.IsInfected ? InfectedFill : OtherFill
                )}" stroke="{Ink}"/>
                <text x="{Centre(box).X}" y="{Centre(box).Y + 6}" font-size="16" font-weight="600">{box.Label}</text>
                """
            )
        );
        return Markup.Of(
            $"""
            <svg xmlns="http://www.w3.org/2000/svg" class="flows" role="img" width="{width}" height="{height}" viewBox="{left} {top} {width} {height}" font-family="Helvetica, Arial, sans-serif" font-size="13" fill="{Ink}">
            <title>The flows of {model.Name}</title><rect x="{left}" y="{top}" width="100%" height="100%" fill="#fff"/>
            <g fill="none" stroke="{Quiet}" stroke-width="1.3">{lines}</g>
            <g text-anchor="middle">{boxes}<g stroke="#fff" stroke-width="5" stroke-linejoin="round" paint-order="stroke">{labels}</g></g>
            {below.Select(
                (note, i) => Markup.Of($"<text x=\"12\" y=\"{bottom + Line * i}\" fill=\"{Quiet}\">{note}</text>")
            )}
            </svg>

            """
        );
    }

    private Vector2 Centre(Box box) =>
        new(Margin + boxWidth / 2 + box.Column * columnWidth, Margin + box.Row * RowHeight);

    // This is where a line from the centre of a box toward a point leaves the box.
    private Vector2 Edge(Box box, Vector2 toward)
    {
        Vector2 way = toward - Centre(box);
        return Centre(box) + way / Math.Max(Math.Abs(way.X) / (boxWidth / 2), Math.Abs(way.Y) / (BoxHeight / 2));
    }

    private void Add(Arrow arrow)
    {
        string label = arrow.Rate;
        if (label.Length > LongestLabel)
            notes.Add($"{label = $"[{notes.Count + 1}]"}  {arrow.Rate}");
        if (arrow is not { From: { } from, To: { } to })
        {
            // Births come in from the upper left, and removals go out to the lower right.
            float side = arrow.From is null ? -1 : 1;
            Vector2 near = Centre((arrow.From ?? arrow.To)!) + side * new Vector2(boxWidth / 2 - 8, BoxHeight / 2),
                far = near + side * new Vector2(Stub / 2, Stub * 0.7f);
            AddLine(side < 0 ? far : near, (near + far) / 2, side < 0 ? near : far);
            AddLabel(label, [far + side * new Vector2(Letter * label.Length / 4, 9)]);
            return;
        }
        Vector2 way = Centre(to) - Centre(from),
            across = Vector2.Normalize(new Vector2(way.Y, -way.X));
        bool isBlocked = layout.Boxes.Exists(box =>
            box != from
            && box != to
            && Math.Abs(Vector2.Dot(Centre(box) - Centre(from), across)) < BoxHeight
            && Vector2.Dot(Centre(box) - Centre(from), way) / way.LengthSquared() is > 0 and < 1
        );
        bool isTwoWay = layout.Arrows.Exists(other => other.From == to && other.To == from);
        Vector2 bend =
                (Centre(from) + Centre(to)) / 2
                + across
                    * (
                        isBlocked ? RowHeight
                        : isTwoWay ? BoxHeight * 0.7f
                        : 0
                    ),
            start = Edge(from, bend),
            end = Edge(to, bend);
        AddLine(start, bend, end);
        Vector2 beside =
            way.X == 0 ? across * (Letter * label.Length / 2 + 4)
            : way.Y == 0 ? across * 10
            : default;
        AddLabel(
            label,
            Array.ConvertAll([0.5f, 0.35f, 0.65f, 0.22f, 0.78f], at =>
                Vector2.Lerp(Vector2.Lerp(start, bend, at), Vector2.Lerp(bend, end, at), at) + beside
            )
        );
    }

    private void AddLine(Vector2 start, Vector2 bend, Vector2 end)
    {
        Vector2 back = Vector2.Normalize(bend - end) * Head,
            side = new Vector2(back.Y, -back.X) / 2;
        (Vector2 left, Vector2 right) = (end + back + side, end + back - side);
        lines.Add(Markup.Of($"<path d=\"M{start.X} {start.Y}Q{bend.X} {bend.Y} {end.X} {end.Y}\"/>"));
        lines.Add(
            Markup.Of($"<polygon points=\"{end.X},{end.Y} {left.X},{left.Y} {right.X},{right.Y}\" fill=\"{Quiet}\"/>")
        );
    }

    // A label takes the first of its places that no other label covers.
    private void AddLabel(string label, Vector2[] places)
    {
        float width = Letter * label.Length;
        Vector2 place = places.FirstOrDefault(
            at =>
                !taken.Exists(other =>
                    Math.Abs(other.Centre.X - at.X) < (other.Width + width) / 2
                    && Math.Abs(other.Centre.Y - at.Y) < Line
                ),
            places[0]
        );
        taken.Add((place, width));
        labels.Add(Markup.Of($"<text x=\"{place.X}\" y=\"{place.Y + 4}\">{label}</text>"));
    }
}
