using Kermack.Studies;

namespace Kermack.Reports;

/// <summary>The table of an overview. It reads without scripts; regions.js sorts and filters it.</summary>
/// <param name="open">Gives what leads to a region, from its row; by default only its name.</param>
internal sealed class RegionTable(RegionDigest digest, Func<RegionSummary, Markup>? open = null)
{
    private readonly string forecastPeriod = digest.ForecastPeriod;

    public Markup Render(IEnumerable<RegionSummary> rows)
    {
        Column[] columns = [.. Columns().Where(column => digest.Rows.Any(one => column.Cell(one) is not null))];
        Markup Row(RegionSummary region) =>
            Markup.Of(
                $"""
                <tr><th scope="row">{Name(region)}</th>
                {columns.Select(column => Cell(column, region))}</tr>

                """
            );
        return Markup.Of(
            $"""
            <div class="regions" role="region" aria-label="Regions" tabindex="0"><table>
            <thead><tr>{Head(new("Region", "", "text", _ => null, _ => null))}{columns.Select(Head)}</tr></thead>
            <tbody>{rows.Select(Row)}</tbody></table></div>

            """
        );
    }

    private Markup Head(Column column)
    {
        Markup name =
            open is null || column.Key is null
                ? Markup.Of($"{column.Name}")
                : Markup.Of($"""<button type="button" data-sort>{column.Name}</button>""");
        return Markup.Of($"""<th scope="col" class="{column.Kind}">{name}{Small(column.Unit)}</th>""");
    }

    private static Markup Cell(Column column, RegionSummary region)
    {
        string key = column.Key?.Invoke(region) is { } value ? Numbers.Exact(Math.Round(value, 9)) : "";
        return Markup.Of(
            $"""<td class="{column.Kind}" data-label="{column.Name}" data-key="{key}">{column.Cell(region)}</td>"""
        );
    }

    private IEnumerable<Column> Columns()
    {
        string level = digest.Rows is [var first, ..] ? Wording.Level(first.Level) : "";
        yield return new(
            "Course",
            "and forecast",
            "chart",
            one => one.Recent.Count > 1 ? Sparkline.Of(one) : null,
            null
        );
        yield return new("Latest", digest.Period, "number", Latest, one => one.Latest?.Count.Value);
        yield return new(
            "Rate",
            "per 100,000",
            "number",
            one => one.Rate is { } rate ? Markup.Of($"{Numbers.Show(rate, 2)}") : null,
            one => one.Rate
        );
        yield return new("Direction", "and weekly change", "trend", Trend, TrendKey);
        yield return new(
            "Rt",
            level,
            "number",
            one => WithInterval(one.Rt, HeadlineWords.Number),
            one => one.Rt?.Value
        );
        yield return new("Forecast", forecastPeriod, "number", Forecast, one => one.Forecast?.Count.Value);
        yield return new(
            "Chance of a rise",
            "by then",
            "number",
            one => one.ChanceOfRise is { } rise ? Markup.Of($"{Words.Chance(rise)}") : null,
            one => one.ChanceOfRise
        );
        yield return new("Peak", "of this wave", "number", Peak, one => one.PeakDay?.Value);
    }

    private static Markup? Peak(RegionSummary region)
    {
        if (region is not { PeakDay: { } day, ChancePeakPassed: { } passed })
            return null;
        string chance = passed >= 0.5 ? $"reached: {Words.Chance(passed)}" : $"to come: {Words.Chance(1 - passed)}";
        return Markup.Of($"{region.Axis.Name(day.Value)}{Small(chance)}");
    }

    // The weekly change is squeezed to under a half either way, so that it orders only regions of one direction.
    private static double? TrendKey(RegionSummary region) =>
        Look(region.Direction).Rank + Math.Atan(region.WeeklyChange?.Value ?? 0) / Math.PI;

    private Markup? Latest(RegionSummary region)
    {
        if (region.Latest is not { } latest)
            return null;
        string period = RegionDigest.PeriodOf(latest, region),
            soFar = region.ReportedSoFar is { } seen ? $"{Show(seen, region)} so far" : "";
        return Markup.Of(
            $"{Show(latest.Count.Value, region)}{Small(soFar)}{Small(RegionDigest.NoteOf(latest))}{Small(period == digest.Period ? "" : period)}"
        );
    }

    // A longer unit is named once, above the table.
    private static string Show(double value, RegionSummary region) =>
        Numbers.Show(value) + (region.UnitWords == "%" ? "%" : "");

    private Markup? Forecast(RegionSummary region)
    {
        if (region.Forecast is not { } forecast)
            return null;
        string period = RegionDigest.PeriodOf(forecast, region);
        return Markup.Of(
            $"{WithInterval(forecast.Count, count => Show(count, region))}{Small(period == forecastPeriod ? "" : period)}"
        );
    }

    private Markup Trend(RegionSummary region)
    {
        (_, string arrow, string tone) = Look(region.Direction);
        // The direction of a finished outbreak is that of its last busy days.
        bool isFinished = region.Phase == OutbreakPhase.Finished;
        string word = isFinished ? "Died down" : Wording.Capital(HeadlineWords.Of(region.Direction));
        string note =
            digest.IsStale(region) ? "out of date"
            : isFinished ? ""
            : region is { Rt: null, Latest: not null } ? "too few to tell"
            : region.WeeklyChange is { } change ? $"{HeadlineWords.Percent(change.Value)} a week"
            : "";
        return Markup.Of($"""<span class="{tone}"><i aria-hidden="true">{arrow}</i>{word}</span>{Small(note)}""");
    }

    // A printed brief has no region to open, and so nothing to explain a warning.
    private Markup Name(RegionSummary region)
    {
        if (open is null || region.Warnings.Count == 0)
            return open?.Invoke(region) ?? Markup.Of($"{RegionDigest.NameOf(region)}");
        string messages = string.Join('\n', region.Warnings.Select(warning => warning.Message)),
            codes = string.Join(", ", RegionDigest.CodesOf(region).Except(digest.CommonCodes));
        return Markup.Of($"""{open(region)}<small class="flag" title="{messages}">{codes}</small>""");
    }

    private static (int Rank, string Arrow, string Tone) Look(Direction direction) =>
        direction switch
        {
            Direction.Growing => (2, "▲", "rising"),
            Direction.ProbablyGrowing => (1, "△", "rising"),
            Direction.ProbablyShrinking => (-1, "▽", "falling"),
            Direction.Shrinking => (-2, "▼", "falling"),
            _ => (0, "◇", "level"),
        };

    // A value with no interval is one that the data do not fix, so it is not shown.
    private static Markup? WithInterval(Estimate? estimate, Func<double, string> show) =>
        estimate is { Lower: not null, Upper: not null } known
            ? Markup.Of($"{show(known.Value)}{Small(Words.Interval(known, show))}")
            : null;

    private static Markup Small(string text) =>
        text == "" ? Markup.Empty : Markup.Of($"<small>{Blocks.Prose(text)}</small>");

    /// <param name="Cell">Null where a region has no value. A column that no region has is left out.</param>
    /// <param name="Key">What the column is sorted by; null if it cannot be.</param>
    private sealed record Column(
        string Name,
        string Unit,
        string Kind,
        Func<RegionSummary, Markup?> Cell,
        Func<RegionSummary, double?>? Key
    );
}
