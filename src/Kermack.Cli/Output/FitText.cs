using Kermack.Fitting;
using Kermack.Reports;

namespace Kermack.Cli.Output;

/// <summary>Writes fits to a terminal.</summary>
internal static class FitText
{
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
        string place = fit.Observations.Count == 1 && fit.Series.Name != "" ? $"{fit.Series.Name}: " : "",
            data = Spelling.List([.. fit.Observations.Select(one => $"'{one.Series.Column}' as {one.Observation}")], 4),
            chance = fit.Filter is null ? "" : ", allowing for chance";
        terminal.Say(
            $"{place}{fit.Model.Name} fitted to {data}, by {Choices.Name(fit.Options.Loss)}{chance}. "
                + $"Rates are per {fit.TimeUnit}.\n"
        );
        terminal.Table(FitTables.Estimates(fit));
        if (fit.Options.Disease is { PublishedR0.Count: > 0 } disease)
            terminal.Table(FitTables.Published(disease));
        terminal.Table(FitTables.Scores((FitTables.Fitted, fit)));
        terminal.Say(fit.StopReasonText, Wording.Filter(fit));
        if (fit.Chains is { } chains)
        {
            string particles = fit.Filter?.ChainParticles is { } each ? $" of {Numbers.Show(each)} particles" : "";
            terminal.Say(
                $"MCMC: {chains.Chains} chains{particles}, {Numbers.Show(chains.Draws)} draws, split R-hat "
                    + $"{Numbers.Show(chains.RHat, 4)}, effective size {Numbers.Show(chains.EffectiveSize)}."
            );
        }
        terminal.Say(fit.Assumptions);
    }
}
