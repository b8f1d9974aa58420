namespace Kermack.Data;

/// <summary>Settles whether the day or the month comes first.</summary>
internal static class DateOrders
{
    private const double Regular = 0.7;

    public static double Day(DateText date, DateOrder order) =>
        order switch
        {
            DateOrder.Dmy => Calendars.Day(Calendars.FullYear(date.C), date.B, date.A),
            DateOrder.Mdy => Calendars.Day(Calendars.FullYear(date.C), date.A, date.B),
            _ => Calendars.Day(Calendars.FullYear(date.A), date.B, date.C),
        };

    /// <summary>
    /// Chooses the order under which the most dates exist. A tie goes to the order with regular steps, and then to the
    /// one with the shorter span.
    /// </summary>
    public static DateOrder Settle(DateText[] dates, IReadOnlyList<string> texts, DateOrder? given, ReadLog log)
    {
        if (given is { } order)
            return order;
        Trial[] trials = [new(dates, DateOrder.Dmy), new(dates, DateOrder.Mdy), new(dates, DateOrder.Ymd)];
        Trial best = trials[0];
        foreach (Trial trial in trials)
            best = trial.Beats(best) ? trial : best;

        int example = Array.FindIndex(dates, date =>
            date.Form == DateForm.Unordered && date.A != date.B && !double.IsNaN(Day(date, best.Order))
        );
        if (example < 0)
            return best.Order;
        string reading = $"{texts[example]} is read as {TimeAxis.Dated.Label(Day(dates[example], best.Order))}";
        // With two-digit years most dates could also have the year first, but hardly anyone writes them so.
        Trial? rival = Array.Find(trials, trial => trial != best && trial.Order != DateOrder.Ymd && best.Ties(trial));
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

    private sealed class Trial
    {
        private readonly int impossible;
        private readonly double regularity,
            span;

        public Trial(DateText[] dates, DateOrder order)
        {
            Order = order;
            var days = new List<double>();
            foreach (DateText date in dates)
            {
                double day = date.Form == DateForm.Full ? Calendars.Day(date.A, date.B, date.C) : Day(date, order);
                if (date.Form is DateForm.Full or DateForm.Unordered && !double.IsNaN(day))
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

        public bool Ties(Trial other) => impossible == other.impossible && regularity == other.regularity;

        public bool Beats(Trial other) =>
            impossible != other.impossible ? impossible < other.impossible
            : Order == DateOrder.Ymd || Ties(other) ? span < other.span && regularity >= other.regularity
            : regularity > other.regularity;
    }
}
