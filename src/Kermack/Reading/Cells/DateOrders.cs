namespace Kermack.Data;

/// <summary>Settles whether the day or the month comes first.</summary>
internal static class DateOrders
{
    // Steps count as regular if at least this share of them are the usual one.
    private const double Regular = 0.7;

    /// <summary>
    /// Chooses the order under which the most dates exist. A tie goes to the order with regular steps, and then to the
    /// one with the shorter span.
    /// </summary>
    public static DateOrder Settle(DateText[] dates, IReadOnlyList<string> texts, DateOrder? given, ReadLog log)
    {
        if (given is { } order)
            return order;
        Candidate[] candidates = [new(dates, DateOrder.Dmy), new(dates, DateOrder.Mdy), new(dates, DateOrder.Ymd)];
        Candidate best = candidates[0];
        foreach (Candidate candidate in candidates)
            best = candidate.Beats(best) ? candidate : best;

        int example = Array.FindIndex(dates, date =>
            date.Form == DateForm.Unordered && date.A != date.B && !double.IsNaN(date.Day(best.Order))
        );
        if (example < 0)
            return best.Order;
        string reading = $"{texts[example]} is read as {TimeAxis.Dated.Label(dates[example].Day(best.Order))}";
        // With two-digit years most dates could also have the year first, but hardly anyone writes them so.
        Candidate? rival = Array.Find(candidates, candidate =>
            candidate != best && candidate.Order != DateOrder.Ymd && best.Ties(candidate)
        );
        if (rival is null)
        {
            log.Note($"Dates are in the order {Choices.Name(best.Order)}: {reading}.");
        }
        else
        {
            log.Warn(
                WarningCodes.AmbiguousDates,
                $"The dates fit both day first and month first, so the reading with the shorter steps is taken: "
                    + $"{reading}. If that is wrong, so is every rate; give {Option.DateOrder.Set(rival.Order)}."
            );
        }
        return best.Order;
    }

    private sealed class Candidate
    {
        private readonly int impossible;
        private readonly double regularity,
            span;

        public Candidate(DateText[] dates, DateOrder order)
        {
            Order = order;
            var days = new List<double>();
            foreach (DateText date in dates)
            {
                double day = date.Day(order);
                if (!double.IsNaN(day))
                    days.Add(day);
                else if (date.Form == DateForm.Unordered)
                    impossible++;
            }
            days.Sort();
            var steps = new List<double>();
            for (int i = 1; i < days.Count; i++)
            {
                if (days[i] > days[i - 1])
                    steps.Add(days[i] - days[i - 1]);
            }
            if (steps.Count == 0)
                return;
            double usual = Medians.Lower(steps);
            double share = (double)steps.FindAll(step => Calendars.SameStep(step, usual)).Count / steps.Count;
            (regularity, span) = (share >= Regular ? share : 0, days[^1] - days[0]);
        }

        public DateOrder Order { get; }

        public bool Ties(Candidate other) => impossible == other.impossible && regularity == other.regularity;

        // Fewer impossible dates win, then more regular steps, then the shorter span. Year first is rare, so regular
        // steps alone do not win for it.
        public bool Beats(Candidate other) =>
            impossible != other.impossible ? impossible < other.impossible
            : Order == DateOrder.Ymd || Ties(other) ? span < other.span && regularity >= other.regularity
            : regularity > other.regularity;
    }
}
