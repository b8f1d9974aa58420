using Kermack.Fitting;
using Kermack.Forecasting;
using Kermack.Models;

namespace Kermack.Reports;

/// <summary>The options that say how to estimate Rt from the counts alone.</summary>
internal static class RtSpecs
{
    private static readonly OptionSpec Mean = new(
        "--si-mean",
        ValueKind.Number,
        "DAYS",
        "The mean of the serial interval."
    );

    private static readonly OptionSpec Sd = new("--si-sd", ValueKind.Number, "DAYS", "Its standard deviation.");

    private static readonly OptionSpec Table = new(
        "--si",
        ValueKind.InputPath,
        "FILE",
        "The serial interval as a table: day,probability."
    );

    private static readonly OptionSpec<SerialIntervalUncertainty>[] Uncertain =
    [
        new(
            "--si-mean-error",
            ValueKind.Number,
            "DAYS",
            "The standard error of that mean, if it is uncertain.",
            (unsure, value) => unsure with { MeanError = value.Number }
        ),
        new(
            "--si-sd-error",
            ValueKind.Number,
            "DAYS",
            "The standard error of that standard deviation.",
            (unsure, value) => unsure with { SdError = value.Number }
        ),
        new("--si-mean-range", ValueKind.Text, "LO:HI", "The limits of an uncertain mean.", (unsure, value) =>
            unsure with
            {
                MeanLimits = Limits(value.Text, Option.SiMeanRange),
            }
        ),
        new(
            "--si-sd-range",
            ValueKind.Text,
            "LO:HI",
            "The limits of an uncertain standard deviation.",
            (unsure, value) => unsure with { SdLimits = Limits(value.Text, Option.SiSdRange) }
        ),
    ];

    private static readonly OptionSpec<RtOptions>[] Applied =
    [
        new(
            "--window",
            ValueKind.Duration,
            "7d",
            "The time over which R is taken as constant (default 7d).",
            (rt, value) => rt with { Window = InDays(value.Duration) }
        ),
        new("--level", ValueKind.Number, "P", "The probability that each interval holds (default 0.95).", (rt, value) =>
            rt with
            {
                Level = value.Number,
            }
        ),
    ];

    public static OptionSpec[] All =>
        [
            ModelSpecs.DiseaseName with
            {
                Help = $"Use its published serial interval: {Diseases}.",
            },
            Mean,
            Sd,
            Table,
            .. Uncertain,
            .. DelaySpecs.All,
            .. Applied,
        ];

    private static string Diseases => string.Join(", ", Disease.All);

    public static RtOptions Read(GivenOptions given) =>
        given.Apply(
            Applied,
            new RtOptions
            {
                SerialInterval = ReadSerialInterval(given),
                SerialIntervalUncertainty = ReadUncertainty(given),
                Delay = DelaySpecs.Read(given),
            }
        );

    private static SerialIntervalUncertainty? ReadUncertainty(GivenOptions given) =>
        Array.Find(Uncertain, given.Has) is not { } first ? null
        : given.Has(Table)
            ? throw new InputException(
                $"{first.Option} is for a serial interval given by its mean and SD, so it cannot go with "
                    + $"{Option.Si}. Leave one out."
            )
        : given.Apply(Uncertain, new SerialIntervalUncertainty());

    private static Bounds Limits(string text, Option option) =>
        text.Split(':') is [var lower, var upper]
        && Numbers.Parse(lower, option) is var from
        && Numbers.Parse(upper, option) is var to
        && from < to
            ? new Bounds(from, to)
            : throw new InputException($"{option}: '{text}' is not a range. Write the lower limit first, as in 1:4.2.");

    private static Duration InDays(Duration window) =>
        window.InDays
            ? window
            : throw new InputException(
                $"{Option.Window} needs a unit: write {Option.Window.Set($"{window}d")} for days, or "
                    + $"{Option.Window.Set($"{window}w")} for weeks."
            );

    private static SerialInterval ReadSerialInterval(GivenOptions given)
    {
        Disease? disease = ModelSpecs.ReadDisease(given);
        double? mean = given[Mean]?.Number,
            sd = given[Sd]?.Number;
        if (given[Table] is { } path)
        {
            return mean is null && sd is null
                ? SerialInterval.Load(path.Text)
                : throw new InputException(
                    $"{Option.Si} gives the whole serial interval, so leave out {Option.SiMean} and {Option.SiSd}."
                );
        }
        if ((mean ?? disease?.SerialIntervalMean, sd ?? disease?.SerialIntervalSd) is ({ } days, { } spread))
            return SerialInterval.Gamma(days, spread);
        Message table = given.MayOpenFiles ? Message.Of($", or {Option.Si.With("FILE")}") : "";
        throw new InputException(
            $"Rt depends on the serial interval, the time from one case to the next, which counts cannot show. Give "
                + $"both {Option.SiMean} and {Option.SiSd}{table}, or {Option.Disease} with one of: {Diseases}."
        );
    }
}
