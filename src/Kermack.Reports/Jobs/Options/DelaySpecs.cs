using Kermack.Forecasting;

namespace Kermack.Reports;

/// <summary>The options that give the time from an infection to the date of its case.</summary>
internal static class DelaySpecs
{
    private static readonly OptionSpec Mean = new(
        "--delay-mean",
        ValueKind.Number,
        "DAYS",
        "The mean time from infection to a case's date; dates Rt by infection."
    );

    private static readonly OptionSpec Sd = new("--delay-sd", ValueKind.Number, "DAYS", "Its standard deviation.");

    public static OptionSpec[] All => [Mean, Sd];

    public static ReportingDelay? Read(GivenOptions given) =>
        (given[Mean]?.Number, given[Sd]?.Number) switch
        {
            (null, null) => null,
            ({ } mean, { } sd) => new ReportingDelay(mean, sd),
            _ => throw new InputException(
                $"Give both {Option.DelayMean} and {Option.DelaySd}. For a delay that is always the same, give "
                    + $"{Option.DelaySd.With("0")}."
            ),
        };
}
