using Kermack.Fitting;
using Kermack.Studies;

namespace Kermack.Reports;

/// <summary>The R0 of each of a study's fits, on one scale with the published ranges.</summary>
internal static class LiteratureChapter
{
    // A fitted value beyond this many times the highest published one is drawn at the edge of the scale.
    private const double Reach = 2;

    public static StudyChapter Of(GuidedStudy study)
    {
        IEnumerable<Row> published = (study.Options.Disease?.PublishedR0 ?? []).Select(range => new Row(
            $"Published: {range.Setting}",
            range.Lower,
            range.Upper,
            range.Source
        ));
        IEnumerable<Row> fitted =
            from named in study.Fits.Skip(1)
            where named.Fit.R0 is not null
            select new Row(named.Name, named.Fit.R0!.Value.Value, null, Trust(named.Fit.R0Credibility));
        double ofLiterature = published.Select(row => row.Upper!.Value).Append(2).Max(),
            top = 1.1 * Math.Clamp(fitted.Select(row => row.Value).Append(0).Max(), ofLiterature, Reach * ofLiterature);
        ResultTable table = fitted
            .Concat(published)
            .ToTable()
            .Text("name", "", row => row.Name)
            .Number("r0", null, row => row.Upper is null ? row.Value : null)
            .Number("lower", null, row => row.Upper is null ? null : row.Value)
            .Number("upper", null, row => row.Upper)
            .Worded("R0", row => row.Upper is null ? Numbers.Show(row.Value) : Words.Interval(row.Value, row.Upper))
            .Add(null, "", ColumnKind.Text, _ => null, row => new("", Html: Bar(row, top)))
            .Text("basis", "basis", row => row.Basis);
        return new StudyChapter("R0 beside the literature")
            .Add(
                TableHtml.Render("R0", table),
                Blocks.Aside("The dashed line is at 1. The disease's published periods were not used in any fit.")
            )
            .Add(MessageList.Behind(StudyFindings.Literature(study)).Select(finding => Blocks.Paragraph(finding)))
            .Attach("r0", table);
    }

    private static string Trust(Credibility credibility) =>
        credibility switch
        {
            Credibility.Unreliable => "Not to be believed",
            Credibility.Qualified => "Only with its warnings",
            _ => "Passes the checks",
        };

    private static Markup Bar(Row row, double top)
    {
        double At(double value) => 100 * Math.Min(value / top, 1);
        Markup mark = row.Upper is { } upper
            ? Markup.Of(
                $"""<line x1="{At(row.Value)}%" x2="{At(upper)}%" y1="11" y2="11" stroke="{Palette.Blue}" stroke-width="9" stroke-linecap="round"/>"""
            )
            : Markup.Of($"""<circle cx="{At(row.Value)}%" cy="11" r="5.5" fill="{Palette.Vermilion}"/>""");
        return Markup.Of(
            $"""
            <svg class="range" height="22" aria-hidden="true"><line x2="100%" y1="11" y2="11" stroke="{Palette.Rule}"/>
            <line x1="{At(1)}%" x2="{At(
                1
            )}%" y1="-6" y2="34" stroke="{Palette.Grey}" stroke-dasharray="3 3"/>{mark}</svg>
            """
        );
    }

    /// <param name="Value">A fitted value, or the lower end of a published range.</param>
    private sealed record Row(string Name, double Value, double? Upper, string Basis);
}
