using Kermack.Data;

namespace Kermack.Forecasting;

/// <summary>Makes a submission to a hubverse hub from a file of counts.</summary>
/// <example>
/// <code>
/// var options = new HubOptions { Forecast = new ForecastOptions { Target = "wk inc flu hosp" } };
/// HubSubmission submission = HubForecaster.Run(Hub.Open("hub"), HubTimeSeries.Open("hub"), options);
/// Console.WriteLine($"{submission.Forecasts.Count} forecasts for the round {submission.Round}");
/// </code>
/// </example>
public static class HubForecaster
{
    // A round further off than this belongs to another season, which the user should have to ask for.
    private const double LongestWaitDays = 35;

    /// <summary>Forecasts every target, group and place that the hub asks for and the data hold.</summary>
    /// <exception cref="InputException">The data do not suit the hub, or the hub would refuse the result.</exception>
    public static HubSubmission Run(
        Hub hub,
        CaseFile data,
        HubOptions options,
        CancellationToken cancellation = default
    )
    {
        if (options.Forecast.Horizon is not null)
            throw new InputException($"The hub gives the horizons, so leave out {Option.Horizon.LeaveOut()}.");
        if (options.Forecast.Total is not null)
            throw new InputException(
                $"A hub's totals are forecast from its own series for them, so leave out {Option.Total.LeaveOut()}."
            );
        var counts = new HubData(data, options.Reading);
        HubRound round = options.Forecast.ReferenceDate is { } date
            ? Named(hub, date)
            : Next(hub, counts, options.Forecast.Target);
        RoundRules open = round.Rules with { Tasks = Array.FindAll(round.Rules.Tasks, round.Offers) };

        var draft = new SubmissionDraft(round, counts, options);
        foreach (HubSubject subject in HubSubject.Choose(open, counts, options.Forecast.Target))
            draft.Add(subject, cancellation);
        HubSubmission submission = draft.Finish();
        return SubmissionCheck.Fault(open, submission.Rows) is { } fault
            ? throw new InputException(
                $"The hub would refuse this forecast, so nothing is written: {fault}. Check that the data hold all "
                    + $"that it requires, and that {Option.Where} and {Option.Target} leave it in."
            )
            : submission;
    }

    private static HubRound Named(Hub hub, string date)
    {
        double day = TimeAxis.Dated.Parse(date, Option.ReferenceDate);
        HubRound? nearest = hub.Rounds.SelectMany(HubRound.All).MinBy(round => Math.Abs(round.ReferenceDay - day));
        return nearest is null ? throw Undated(hub)
            : nearest.ReferenceDay == day ? nearest
            : throw new InputException(
                $"{Option.ReferenceDate}: the hub has no round on {date}. The nearest is "
                    + $"{Option.ReferenceDate.Set(nearest.Reference)}."
            );
    }

    // The round is the first to close after the data end. Which rows count as the data depends on the round's targets.
    private static HubRound Next(Hub hub, HubData data, string? target)
    {
        InputException? failure = null;
        IEnumerable<HubRound[]> seasons = hub.Rounds.Select(HubRound.All).Where(all => all.Length > 0);
        foreach (HubRound[] rounds in seasons.OrderBy(all => all[0].ReferenceDay))
        {
            try
            {
                double last = data.Read(HubSubject.Choose(rounds[0].Rules, data, target)[0])
                    .Values.Max(series => series.Readings[^1].Day);
                HubRound? next = Array.Find(rounds, round => round.Deadline > last);
                if (next?.ReferenceDay - last <= LongestWaitDays)
                    return next!;
                failure = new InputException(
                    $"The data end on {TimeAxis.Dated.Label(last)}, and the hub has no round soon after. Give newer "
                        + $"data or tasks, or choose a round, as with "
                        + $"{Option.ReferenceDate.Set((next ?? rounds[^1]).Reference)}."
                );
            }
            catch (InputException error)
            {
                failure = error;
            }
        }
        throw failure ?? Undated(hub);
    }

    private static InputException Undated(Hub hub) =>
        new($"'{hub.Name}' gives no round a date to count horizons from. Forecast without {Option.Hub.LeaveOut()}.");
}
