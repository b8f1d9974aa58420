using Kermack.Data;
using Kermack.Fitting;
using static Kermack.Studies.HeadlineWords;

namespace Kermack.Studies;

/// <summary>
/// A headline in a few plain paragraphs. What matters most comes first, and what it rests on comes last.
/// </summary>
internal sealed class Narrative(Headline headline, FitOptions options)
{
    private readonly EpidemicCurve counts = headline.Counts;
    private readonly CaseSeries series = headline.Counts.Series;
    private readonly string noun = Noun(headline.Counts.Series);
    private readonly List<ReadCount> tail = headline.Counts.AsRead.Tail;

    // With no report at the end of the file, what is known of the spread is older than the file.
    private bool EndsUnreported => tail.Exists(one => one.Likely == Doubted.NoReport);

    private string Quantity =>
        series.Unit.AddsUp ? "count"
        : series.Unit.Kind == ValueUnit.Share ? "share"
        : "rate";

    // An Rt that is older than this says nothing of the present.
    private double StaleDays => Math.Max(2 * headline.GenerationDays, series.CadenceDays) + (headline.Delay?.Mean ?? 0);

    private string Level => $"{Words.Percent(headline.Level)} interval";

    public Message[] Paragraphs()
    {
        if (counts.Latest is null)
            return [headline.WhyNoRt!];
        Message[] findings =
            headline.Phase == OutbreakPhase.Finished
                ?
                [
                    Paragraph(Ended(), Backlog(), Tail(), Size(), NoEstimate(), R0()),
                    Paragraph(EarlyGrowth(), Published(), Rt()),
                ]
                :
                [
                    Paragraph(Latest(), Backlog(), Tail(), Lull(), Trend(), OddEnd()),
                    Paragraph(Rt(), R0(), Published()),
                    Paragraph(Size(), EarlyGrowth()),
                ];
        return Array.FindAll([.. findings, headline.Disagreement ?? "", Basis()], text => !text.IsEmpty);
    }

    /// <summary>Only how things stand now: the latest count, the trend and Rt.</summary>
    public Message Present() =>
        counts.Latest is null ? headline.WhyNoRt!
        : headline.Phase == OutbreakPhase.Finished ? Paragraph(Ended(), Backlog(), Tail(), Rt())
        : Paragraph(Latest(), Backlog(), Tail(), Lull(), Trend(), OddEnd(), Rt());

    // A sentence that does not apply is empty.
    private static Message Paragraph(params Message[] sentences) => Message.Join(" ", sentences);

    private string Latest()
    {
        QuotedCount latest = counts.Latest!;
        string when = When(latest, series);
        double seen = counts.LatestSoFar ?? latest.Value;
        string pending =
            Value(seen, series) != Value(latest.Value, series)
                ? $" so far, which late reports should bring to about {Value(latest.Value, series)}"
            : series.Judged.MayBeUnfinished && tail is [] ? " so far, with more probably still to be reported"
            : "";
        string lead = series.Unit.AddsUp
            ? $"there {(Value(seen, series) == "1" ? "was" : "were")}"
            : $"the {Measure(series)} {(IsMean(latest, series) ? "averaged" : "was")}";
        return $"{char.ToUpperInvariant(when[0])}{when[1..]} {lead} {Counted(seen, series)}{Step(latest)}{pending}.";
    }

    // The mean of daily rates is still a daily rate, which must not pass for the week's.
    private string Step(QuotedCount count) =>
        !IsMean(count, series) || series.Judged.IsLevel ? ""
        : series.CadenceDays == 1 ? " a day"
        : $" in {Numbers.Show(series.CadenceDays)} days";

    private string Backlog() =>
        counts.Latest!.Backlog is { } report
            ? $"The {Value(report.Value, series)} of {series.Axis.Name(report.Day)} probably include a backlog of "
                + $"older {noun}."
            : "";

    private Message Tail()
    {
        if (tail is not [.., var last])
            return "";
        string day = series.Axis.Name(last.Count.Day),
            which = tail.Count == 1 ? $"of {day} is" : $"since then, up to {day}, are";
        if (tail.TrueForAll(one => one.Likely == Doubted.NoReport))
            return $"The {Words.Plural(tail.Count, "zero")} {which} taken for "
                + $"{Words.Plural(tail.Count, "a missing report", "missing reports")}, so the trend "
                + $"rests on what came before. If there truly were none, give {Option.AsReported.Set()}.";
        string reason = tail.Exists(one => one.Likely == Doubted.Unfinished)
            ? "unfinished, with more probably still to be reported"
            : $"no count of new {noun}: there is a correction among them";
        return tail is [{ Likely: Doubted.Correction }]
            ? $"The value {which} a correction of earlier ones."
            : $"The {Words.Plural(tail.Count, "value")} {which} {reason}.";
    }

    // Whoever lets a file run on past its last case is asking whether the outbreak is over.
    private string Lull() =>
        headline is { Phase: OutbreakPhase.Running, IsNewFlareUp: false }
        && counts.Latest!.Value == 0
        && counts.LastCaseDay < counts.Latest.Day
            ? $"Nothing has been reported since {series.Axis.Name(counts.LastCaseDay)}, but it is too soon to say "
                + "that the outbreak has ended."
            : "";

    private Message Trend()
    {
        if (headline.IsNewFlareUp)
            return headline.WhyNoRt!;
        string subject =
            series.Imported is not null ? "local spread"
            : headline.Phase == OutbreakPhase.Running ? "outbreak"
            : Measure(series);
        if (headline is not { WeeklyChange: { } change, GrowthRate: { } rate })
            return $"The data cannot tell whether the {subject} is growing or shrinking. {headline.WhyNoRt}";
        string weekly =
                $"{(series.Imported is null ? $"the {Quantity} changes" : $"with no more imports the {Quantity} would change")} by "
                + $"{Percent(change.Value)} a week ({Level} {Words.Interval(change, Percent)})",
            pace = $"{(rate.Value > 0 ? "doubling" : "halving")} every {Doubling(Math.Abs(rate.Value))} days",
            lead = headline.IsCurrent && !EndsUnreported
                ? "The"
                : $"As of {series.Axis.Name(headline.Day!.Value)}, the";
        return headline.Direction switch
        {
            Direction.Growing or Direction.Shrinking =>
                $"{lead} {subject} is {Of(headline.Direction)}: {weekly}, {pace} at that pace.",
            Direction.Unclear when headline.IsSteady => $"{lead} {subject} is about steady: {weekly}.",
            Direction.Unclear => $"{lead} data cannot tell whether the {subject} is growing or shrinking: {weekly}.",
            _ => $"{lead} {subject} is {Of(headline.Direction)}: {weekly}.",
        };
    }

    private string OddEnd() =>
        headline.HasOddEnd
            ? "The last counts break from those before them, as a holiday or a backlog would make them; the trend "
                + "allows for that, and the next reports will tell."
            : "";

    private string Ended() =>
        counts.IsSilent && series.Imported is not null
            ? $"No {noun} have been reported since {series.Axis.Name(counts.LastCaseDay)}, though imported ones may go "
                + "on."
        : counts.IsSilent
            ? $"Nothing has been reported since {series.Axis.Name(counts.LastCaseDay)}: the outbreak is over, or is no "
                + "longer being counted."
        : $"The outbreak has died down, to {Counted(counts.Latest!.Value, series)}{Step(counts.Latest)} {When(counts.Latest, series)}"
            + (
                headline.Direction == Direction.Unclear || headline.Day < counts.Latest.Day - StaleDays
                    ? "."
                    : $", and is {Of(headline.Direction)}."
            );

    private string Size()
    {
        string? total = headline.Total is { } sum ? $"The data hold {Counted(sum, series)} in all" : null,
            peak = counts.Peak is { } top
                ? $"{(total is null ? Counted(top.Value, series) : Value(top.Value, series))}{Step(top)} {When(top, series)}"
                : null;
        return (total, peak) switch
        {
            (null, null) => "",
            (null, _) => $"The peak was {peak}.",
            (_, null) => $"{total}.",
            _ => $"{total}, with a peak of {peak}.",
        };
    }

    private string Rt()
    {
        if (headline.Rt is not { } rt)
            return "";
        string lead =
            !headline.IsCurrent ? "Near the end, each case led to"
            : EndsUnreported ? "At the last report, each case led to"
            : headline.Delay is null ? "Each case now leads to"
            : "When the newest cases were infected, each case led to";
        return $"{lead} {Number(rt.Value)} more (Rt on {series.Axis.Name(headline.Day!.Value)}; "
            + $"{Words.Interval(rt, Number)}).";
    }

    private Message NoEstimate() => headline is { R0: null, WhyNoRt: { } why } ? why : "";

    private Message R0() =>
        headline.R0 is { } r0
            ? $"At the start of these data each case led to {Number(r0.Value)} more (R0; {Level} "
                + $"{Words.Interval(r0, Number)})."
            : headline.WhyNoR0Text ?? "";

    private string EarlyGrowth() =>
        headline.EarlyGrowthRate is { Lower: > 0 and { } slow, Upper: { } fast } rate
            ? $"At first the {Quantity} doubled every {Doubling(rate.Value)} days ({Words.Interval(fast, slow, Doubling)})."
            : "";

    private static string Doubling(double rate) => Numbers.Show(Math.Log(2) / rate, 2);

    private string Published()
    {
        if (headline.R0 is not { } r0 || options.Disease is not { PublishedR0: [_, ..] published })
            return "";
        string verdict =
            r0.Upper < published.Min(range => range.Lower)
                ? " Ours is lower, as it would be if the data begin after people had reacted, or with some already "
                    + "immune."
            : r0.Lower > published.Max(range => range.Upper)
                ? " Ours is higher, as it would be in close quarters, or if testing was being stepped up."
            : "";
        string ranges = string.Join(
            "; ",
            published.Select(range => $"{Words.Interval(range.Lower, range.Upper)} ({range.Setting})")
        );
        return $"Published R0: {ranges}.{verdict}";
    }

    private Message Basis()
    {
        if (headline is { Rt: null, R0: null })
            return "";
        string days = $"{Numbers.Show(headline.GenerationDays, 2)} days from one infection to the next";
        Message generation = headline.Generation.Source switch
        {
            GenerationSource.Disease when options.Disease is { IsOwn: false } known =>
                $"Each R rests on the {days} that the literature gives for {known.Name}.",
            GenerationSource.Disease or GenerationSource.GivenRates => $"Each R rests on the given {days}.",
            GenerationSource.FittedRates => Message.Of(
                $"Each R rests on the {days} that the model fitted, which is unsure. Give "
                    + $"{Option.Disease} to narrow the intervals."
            ),
            _ => $"Counts alone give growth, not R. Assuming {days}, the intervals allow for half to twice that time. "
                + $"Give {Option.Disease} to narrow them.",
        };
        string lag =
            headline.Delay is { } delay
                ? $"Rt is dated by infection, given a mean delay of {Numbers.Show(delay.Mean)} days; nothing is known "
                    + "yet of the days since."
            : series.Counted is { Lags: true }
                ? $"The {noun} come a week or more after infection, so all this describes the spread of that much "
                    + "earlier."
            : "Reports come days after infection, so each change came earlier than it shows.";
        string imports = series.Imported is null ? ", or a burst of imported cases," : "";
        return Paragraph(generation, lag, $"A change in testing{imports} would pass for a change in spread.");
    }
}
