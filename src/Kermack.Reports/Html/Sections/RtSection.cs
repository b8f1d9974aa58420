using Kermack.Forecasting;

namespace Kermack.Reports;

/// <summary>The reproduction number as read from the counts.</summary>
internal static class RtSection
{
    public static Markup Render(RtResult rt) =>
        Markup.Join(Blocks.Paragraph(Latest(rt), Method(rt)), FigureHtml.Render(ResultFigure.Of(rt)));

    public static string Latest(RtResult rt)
    {
        if (rt.Windows.LastOrDefault(window => window is { Rt: not null, IsSparse: false }) is not { } last)
            return "There are too few cases to read Rt from the counts with any confidence.";
        return $"In the {last.Days} days to {rt.Series.Axis.Name(last.Day)}, the counts give an Rt of "
            + $"{Numbers.Show(last.Rt!.Value.Value)} "
            + $"({Wording.Level(rt.Options.Level)} {Words.Interval(last.Rt)})."
            + (last == rt.Windows[^1] ? "" : " After that there are too few cases to tell.");
    }

    public static string Method(RtResult rt) =>
        "This method (Cori et al. 2013) needs no model, only the time from one case to the next, "
        + $"taken here as {Numbers.Show(rt.Options.SerialInterval.Mean)} days on average.";
}
