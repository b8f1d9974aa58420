using Kermack.Fitting;
using Kermack.Models;
using Kermack.Reports;

namespace Kermack.Cli.Output;

/// <summary>A fit for a terminal.</summary>
internal static class FitText
{
    private const int MostCrossings = 4;

    public static void Write(Terminal terminal, IReadOnlyList<FitResult> fits)
    {
        foreach (FitResult fit in fits)
        {
            if (fit != fits[0])
                terminal.Out.WriteLine();
            Write(terminal, fit);
        }
    }

    private static void Write(Terminal terminal, FitResult fit)
    {
        string place = fit.Observations.Count == 1 && fit.Series.Name != "" ? $"{fit.Series.Name}: " : "";
        string data = Spelling.List(
            [.. fit.Observations.Select(series => $"'{series.Series.Column}' as {series.Observation}")],
            4
        );
        terminal.Out.WriteLine(
            $"{place}{fit.Model.Name} fitted to {data}, by {Choices.Name(fit.Options.Loss)}{(fit.Filter is null ? "" : ", allowing for chance")}. Rates are per "
                + $"{fit.TimeUnit}.\n"
        );

        string interval =
            fit.Options.Intervals == IntervalMethod.None
                ? ""
                : $"{Numbers.Show(100 * fit.Options.Level)}% {Choices.Name(fit.Options.Intervals)} interval";
        terminal.Table(
            ["", "value", interval, ""],
            [.. DerivedRows(fit), ["", "", "", ""], .. fit.Parameters.Select(parameter => ParameterRow(fit, parameter))]
        );
        foreach (R0Range range in fit.Options.Disease?.PublishedR0 ?? [])
            terminal.Out.WriteLine(
                $"{(range == fit.Options.Disease!.PublishedR0[0] ? "\n" : "")}Published R0: "
                    + $"{Numbers.Show(range.Lower)} to {Numbers.Show(range.Upper)}, {range.Setting} ({range.Source})."
            );

        terminal.Out.WriteLine();
        terminal.Table(
            ["", "n", "SSE", "RMSE", "log-likelihood"],
            [
                ScoreRow("fitted", fit.Train),
                .. fit.Test is { } test ? [ScoreRow("held out", test)] : Array.Empty<string[]>(),
            ]
        );
        terminal.Out.WriteLine($"\n{fit.StopReason}");
        if (fit.Filter is not null)
            terminal.Out.WriteLine(Wording.Filter(fit));
        if (fit.Chains is { } chains)
        {
            terminal.Out.WriteLine(
                $"MCMC: {chains.Chains} chains{(fit.Filter?.ChainParticles is { } each ? $" of {Numbers.Show(each)} particles" : "")}, {Numbers.Show(chains.Draws)} draws, split R-hat "
                    + $"{Numbers.Show(chains.RHat, 4)}, effective size {Numbers.Show(chains.EffectiveSize)}."
            );
        }
        foreach (string assumption in fit.Assumptions)
            terminal.Out.WriteLine(assumption);
    }

    private static IEnumerable<string[]> DerivedRows(FitResult fit)
    {
        string Date(double day) => fit.Axis.Label(Math.Round(day));
        string At(double day) => $"at {fit.Axis.Name(Math.Round(day))}";
        string unit = fit.TimeUnit,
            latest = At(fit.Observations[0].Points.Last(point => !point.IsHeldOut).Day);
        static string Doubt(Credibility credibility) => credibility == Credibility.Sound ? "" : "; see the warnings";
        (string Name, Estimate? Value, string Note)[] numbers =
        [
            ("growth rate", fit.GrowthRate, $"a {unit}, at the origin"),
            ("doubling time", fit.DoublingTime, $"{unit}s"),
            ("R0", fit.R0, At(fit.Origin) + Doubt(fit.R0Credibility)),
            ("latest Rt", fit.LatestRt, latest + Doubt(fit.RtCredibility)),
            ("peak", fit.PeakSize, fit.Observations[0].Observation + (fit.Observations[0].IsFlow ? $" a {unit}" : "")),
        ];
        foreach ((string name, Estimate? value, string note) in numbers.Where(row => row.Value is not null))
            yield return Row(name, value!.Value, number => Numbers.Show(number, 4), note);
        if (fit.PeakDay is { } peak)
            yield return Row("peak day", peak, Date, "");
        foreach (Crossing crossing in fit.RtCrossings.TakeLast(MostCrossings))
            yield return Row(crossing.IsFall ? "Rt fell below 1" : "Rt rose above 1", crossing.Day, Date, "");
    }

    private static string[] ParameterRow(FitResult fit, ParameterEstimate parameter) =>
        Row(
            parameter.Name,
            parameter.Estimate,
            number => Numbers.Show(number, 4),
            fit.Varying.Any(curve => curve.Name == parameter.Name) ? "at the origin"
                : parameter.Source != ParameterSource.Fitted ? Choices.Name(parameter.Source)
                : parameter.Estimate is { Lower: null, Upper: null } && fit.Options.Intervals != IntervalMethod.None
                    ? "not fixed by the data"
                : ""
        );

    private static string[] Row(string name, Estimate estimate, Func<double, string> show, string note) =>
        [name, show(estimate.Value), Words.Interval(estimate, show), note];

    private static string[] ScoreRow(string name, FitScore score) =>
        [
            name,
            Numbers.Show(score.N),
            Numbers.Show(score.Sse, 7),
            Numbers.Show(score.Rmse, 4),
            score.LogLikelihood is { } value ? Numbers.Show(value, 6) : "-",
        ];
}
