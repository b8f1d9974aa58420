using System.Globalization;
using Kermack.Data;
using Kermack.Fitting;
using Kermack.Models;

namespace Kermack.Reports;

/// <summary>Phrases that the terminal, tables, figures and pages share, beyond those of <see cref="Words"/>.</summary>
internal static class Wording
{
    /// <summary>
    /// People in a model. Under one keeps more places, as some models are in shares of the population.
    /// </summary>
    public static string People(double count) =>
        double.IsPositiveInfinity(count) ? "unlimited" : Numbers.Show(Math.Round(count, count < 1 ? 4 : 2));

    /// <summary>A share that a solver gave, rounded so that its error does not show as 1e-12%.</summary>
    public static string Share(double share) => Words.Percent(Math.Round(share, 5));

    /// <summary>Writes a number to so many significant digits.</summary>
    public static Func<double, string> Digits(int digits) => value => Numbers.Show(value, digits);

    /// <summary>For a column of ratios near 1, whose points should line up.</summary>
    public static string TwoDecimals(double ratio) => ratio.ToString("0.00", CultureInfo.InvariantCulture);

    /// <summary>"95% interval" for 0.95.</summary>
    public static string Level(double level) => $"{Words.Percent(level)} interval";

    public static string DayHeading(TimeAxis axis) => axis.IsDated ? "date" : "day";

    public static string Capital(string words) => words == "" ? "" : char.ToUpperInvariant(words[0]) + words[1..];

    public static string Transmission(FitResult fit) =>
        fit.Options.Vary.Count > 0 ? "Changing transmission" : "Constant transmission";

    /// <summary>What the particle filter of a stochastic fit found; empty for any other fit.</summary>
    public static string Filter(FitResult fit)
    {
        if (fit.Filter is not { } filter)
            return "";
        string last = fit.Axis.Name(filter.EffectiveSizes[^1].Day),
            end = filter.ChanceOver is { } over
                ? $" The chance that the outbreak was over at {last} is {Words.Chance(over)}."
                : "";
        return $"A filter of {Words.Whole(filter.Particles)} particles gives a log-likelihood of "
            + $"{Numbers.Show(fit.Train.LogLikelihood!.Value, 5)}, with a Monte Carlo error of "
            + $"{Numbers.Show(filter.LogLikelihoodError, 2)}.{end}";
    }

    /// <summary>
    /// The comment on a parameter's line in the model, or the meaning of a parameter that every model has.
    /// </summary>
    public static string Meaning(Model model, string parameter)
    {
        string name = parameter.Split('[')[0];
        foreach (string[] halves in model.Text.Split('\n').Select(line => line.Split('#', 2)))
        {
            string[] words = halves[0].Split([' ', '\t', '=', '['], StringSplitOptions.RemoveEmptyEntries);
            if (words is ["parameter", var declared, ..] && declared == name && halves is [_, var comment])
                return comment.Trim();
        }
        return model.AllParameters.Any(own => own.BaseName == name && own.Role == ParameterRole.Rate)
            ? name.Split("_noise") is [var noisy, ""]
                ? $"how much {noisy} changes by chance from day to day"
                : ""
            : name switch
            {
                "dispersion" => "the lower it is, the noisier the counts",
                "reporting" => "share of cases that is reported",
                "delay" => "time until a case is reported",
                _ when name.EndsWith("_init", StringComparison.Ordinal) => $"people in {name[..^5]} at the start",
                _ when name.StartsWith("weekday_", StringComparison.Ordinal) =>
                    "reports on this day, over an average day's",
                _ when name.EndsWith("_factor", StringComparison.Ordinal) =>
                    $"multiplies {name[..^7]} from that day on",
                _ when name.Split("_per_") is [var rate, var driver] =>
                    $"change in log {rate} for each unit of {driver}",
                _ => "",
            };
    }
}
