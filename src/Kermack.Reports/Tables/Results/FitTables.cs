using Kermack.Fitting;
using Kermack.Models;

namespace Kermack.Reports;

/// <summary>A fitted model's numbers.</summary>
internal static class FitTables
{
    /// <summary>How many of the latest days on which Rt crossed 1 are told of.</summary>
    public const int MostCrossings = 4;

    /// <summary>The name of the only fit in a table of scores.</summary>
    public const string Fitted = "fitted";

    private static readonly Func<double, string> FourDigits = Wording.Digits(4);

    /// <summary>For readers: what follows from the fit, such as R0, and then its parameters.</summary>
    public static ResultTable Estimates(FitResult fit) =>
        Derived(fit)
            .Where(row => row.Estimate is not null)
            .Concat(fit.Parameters.Select(own => new Quantity(own.Name, own.Estimate, Note(fit, own))))
            .ToTable()
            .Text(null, "", row => row.Name)
            .Worded("value", row => row.Show(row.Estimate!.Value.Value))
            .Worded($"{Wording.Level(fit.Options.Level)} ({Choices.Name(fit.Options.Intervals)})", row =>
                Words.Interval(row.Estimate, row.Show)
            )
            .Text(null, "meaning", row => row.Meaning);

    /// <summary>For a file: R0 and each parameter, with where its value came from.</summary>
    public static ResultTable Parameters(FitResult fit) =>
        fit
            .Parameters.Select(own => (own.Name, Estimate: (Estimate?)own.Estimate, own.Source))
            .Prepend((Name: "R0", Estimate: fit.R0, Source: ParameterSource.Derived))
            .ToTable()
            .Place(_ => fit.Series.Name)
            .Text("parameter", null, row => row.Name)
            .Estimate("value", row => row.Estimate, prefix: "")
            .Text("source", null, row => Choices.Name(row.Source));

    /// <summary>A row for each fit, and one for what it held out.</summary>
    public static ResultTable Scores(params IEnumerable<(string Name, FitResult Fit)> fits) =>
        fits.SelectMany(one => ScoreRows(one.Name, one.Fit))
            .ToTable()
            .Text(null, "", row => row.Name)
            .Number(null, "n", row => row.Score.N)
            .KeepingCase()
            .Number(null, "SSE", row => row.Score.Sse, Wording.Digits(7))
            .Number(null, "RMSE", row => row.Score.Rmse, FourDigits)
            .Number(null, "log-likelihood", row => row.Score.LogLikelihood, Wording.Digits(6))
            .Number(null, "AICc", row => row.Aicc, Wording.Digits(5));

    /// <summary>A row for each observation, with its fitted value and the reproduction number on that day.</summary>
    public static ResultTable Values(IEnumerable<FitResult> fits) =>
        fits.SelectMany(ValueRows)
            .ToTable()
            .Place(row => row.Series.Series.Name)
            .Text("observation", null, row => row.Series.Observation)
            .Day("date", null, row => row.Date)
            .Number("observed", null, row => row.Point.Observed)
            .Estimate("fitted", row => row.Point.Expected, prefix: "")
            .Number("residual", null, row => row.Point.Residual)
            .Truth("held_out", row => row.Point.IsHeldOut)
            .Estimate("rt", row => row.Rt);

    /// <summary>The published ranges of a disease's R0.</summary>
    public static ResultTable Published(Disease disease) =>
        disease
            .PublishedR0.ToTable()
            .Text(null, $"published for {disease.Name}", range => range.Setting)
            .Worded("R0", range => Words.Interval(range.Lower, range.Upper))
            .Text(null, "source", range => range.Source);

    private static IEnumerable<ScoreRow> ScoreRows(string name, FitResult fit)
    {
        yield return new(name, fit.Train, fit.Aicc);
        if (fit.Test is { } test)
            yield return new(name == Fitted ? "held out" : $"{name}, held out", test, Aicc: null);
    }

    private static IEnumerable<ValueRow> ValueRows(FitResult fit)
    {
        var rtByDay = fit.Rt.ToDictionary(point => point.Day, point => (Estimate?)point.Estimate);
        return from series in fit.Observations
            from point in series.Points
            select new ValueRow(series, fit.Axis.Label(point.Day), point, rtByDay.GetValueOrDefault(point.Day));
    }

    private static IEnumerable<Quantity> Derived(FitResult fit)
    {
        string Date(double day) => fit.Axis.Label(Math.Round(day));
        static string Mark(Credibility credibility) => credibility == Credibility.Sound ? "" : "; see the warnings";

        FittedSeries observed = fit.Observations[0];
        string unit = fit.TimeUnit,
            peak = observed.IsFlow ? $"{observed.Observation} a {unit}" : $"people ({observed.Observation})",
            start = $"at the start ({fit.Axis.Name(Math.Round(fit.Origin))})",
            latest = fit.Axis.Name(Math.Round(observed.Points.Last(point => !point.IsHeldOut).Day));
        return
        [
            new("growth rate", fit.GrowthRate, $"a {unit}, {start}"),
            new("doubling time", fit.DoublingTime, $"{unit}s, at the start"),
            new("R0", fit.R0, $"infections per case at the start, with nobody immune{Mark(fit.R0Credibility)}"),
            new("latest Rt", fit.LatestRt, $"infections per case at {latest}{Mark(fit.RtCredibility)}"),
            new("peak", fit.PeakSize, peak),
            new("peak day", fit.PeakDay, "", Date),
            .. fit
                .RtCrossings.TakeLast(MostCrossings)
                .Select(one => new Quantity(one.IsFall ? "Rt fell below 1" : "Rt rose above 1", one.Day, "", Date)),
        ];
    }

    private static string Note(FitResult fit, ParameterEstimate parameter)
    {
        bool lacksInterval =
            parameter.Estimate is { Lower: null, Upper: null } && fit.Options.Intervals != IntervalMethod.None;
        string source = parameter.Source switch
        {
            _ when fit.Varying.Any(curve => curve.Name == parameter.Name) => "at the start; it then changes",
            ParameterSource.Fitted => lacksInterval ? "not fixed by the data" : "",
            ParameterSource.Derived => "follows from the rest",
            var other => $"{Choices.Name(other)}, not fitted",
        };
        string meaning = Wording.Meaning(fit.Model, parameter.Name);
        return meaning == "" || source == "" ? meaning + source : $"{meaning} ({source})";
    }

    private sealed record Quantity(
        string Name,
        Estimate? Estimate,
        string Meaning,
        Func<double, string>? ShowDay = null
    )
    {
        public Func<double, string> Show => ShowDay ?? FourDigits;
    }

    private sealed record ScoreRow(string Name, FitScore Score, double? Aicc);

    private sealed record ValueRow(FittedSeries Series, string Date, FittedPoint Point, Estimate? Rt);
}
