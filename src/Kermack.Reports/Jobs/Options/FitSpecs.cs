using Kermack.Data;
using Kermack.Fitting;
using Kermack.Models;

namespace Kermack.Reports;

/// <summary>The options of every command that fits a model.</summary>
internal static class FitSpecs
{
    public static readonly OptionSpec ModelName = new(
        "--model",
        ValueKind.InputPath,
        "NAME|FILE",
        "A built-in model (see 'kermack models'), or your own. Default: sir."
    );

    public static readonly OptionSpec<FitOptions> Observe = new(
        "--observe",
        ValueKind.Text,
        "NAME",
        "Which of the model's observations the column is (default cases).",
        (fit, value) => fit with { Observe = value.Text }
    )
    {
        AllowsEnsemble = true,
    };

    public static readonly OptionSpec<FitOptions> Window = new(
        "--window",
        ValueKind.Duration,
        "10d",
        "Estimate prevalence as the cases reported within this window.",
        (fit, value) => fit with { Window = value.Duration }
    );

    public static readonly OptionSpec<FitOptions> Time = new(
        "--time",
        typeof(TimeUnit),
        "dates|rows",
        "With rows, each row is one unit of time (default dates).",
        (fit, value) => fit with { TimeInRows = value.Choice is TimeUnit.Rows }
    );

    public static readonly OptionSpec<FitOptions> Vary = new(
        "--vary",
        ValueKind.Text,
        "P",
        "Fit a change over time: beta, \"beta at DATE,DATE\" or \"beta with COL\"; none keeps a report's constant.",
        (fit, value) =>
            value.Texts is [NoVariation]
                ? fit with
                {
                    ConstantTransmission = true,
                }
                : fit with
                {
                    Vary = Array.ConvertAll(value.Texts, text => ReadVariation(text, value.All)),
                }
    )
    {
        IsRepeatable = true,
    };

    public static readonly OptionSpec<FitOptions> FreeWithin = new(
        "--bounds",
        ValueKind.Text,
        "P=LO:HI",
        "Fit P within these bounds; also reporting and delay. Repeatable.",
        (fit, value) => fit with { Bounds = Ranges(value.Pairs("beta=0.1:2")) }
    )
    {
        IsRepeatable = true,
    };

    public static readonly OptionSpec<FitOptions> Level = new(
        "--level",
        ValueKind.Number,
        "P",
        "The probability that each interval holds (default 0.95).",
        (fit, value) => fit with { Level = value.Number }
    )
    {
        AllowsEnsemble = true,
    };

    public static readonly OptionSpec<FitOptions> HeldOut = new(
        "--holdout",
        ValueKind.Text,
        "SHARE|DATE",
        "Leave out this share of the last rows, or those from this date; score on them.",
        (fit, value) => fit with { Holdout = value.Text == NoHoldout ? null : Holdout.Parse(value.Text) }
    );

    public static readonly OptionSpec<FitOptions> Stochastic = new(
        "--stochastic",
        ValueKind.Flag,
        "",
        "Allow for chance in who infects whom, with a particle filter.",
        (fit, value) => fit with { Stochastic = true, Progress = value.All.Progress }
    );

    public static readonly OptionSpec<FitOptions> Particles = new(
        "--particles",
        ValueKind.Whole,
        "N",
        "The size of the particle filter (default: enough).",
        (fit, value) => fit with { Particles = value.Whole }
    );

    private static readonly OptionSpec<FitOptions>[] Applied =
    [
        Stochastic,
        Particles,
        Observe,
        Window,
        Time,
        Vary,
        new(
            "--weekday",
            typeof(Switch),
            "on|off",
            "Day-of-week effects. Default: with a smooth --vary, if the data show them.",
            (fit, value) => fit with { Weekday = value.Choice is Switch.On }
        ),
        FreeWithin,
        new("--start", ValueKind.Text, "P=V", "Start the search here. Repeatable.", (fit, value) =>
            fit with
            {
                Start = Starts(value),
            }
        )
        {
            IsRepeatable = true,
        },
        new(
            "--prior",
            ValueKind.Text,
            "P=PRIOR",
            "LO:HI (log-normal), normal(M,SD), beta(A,B), uniform(LO,HI), exponential(RATE).",
            WithPriors
        )
        {
            IsRepeatable = true,
        },
        new("--loss", typeof(Loss), "NAME", "negbin (default), poisson or sse.", (fit, value) =>
            fit with
            {
                Loss = (Loss)value.Choice,
            }
        ),
        new(
            "--optimizer",
            typeof(Optimizer),
            "NAME",
            "auto (default), grid, lm, lbfgsb or nelder-mead.",
            (fit, value) => fit with { Optimizer = (Optimizer)value.Choice }
        ),
        new(
            "--grid",
            ValueKind.Text,
            "P=LO:HI:COUNT",
            "Values to scan, both ends included. Repeatable.",
            (fit, value) => fit with { Grid = Array.ConvertAll(value.Pairs("beta=0:1:101"), Axis) }
        )
        {
            IsRepeatable = true,
        },
        new("--max-iterations", ValueKind.Whole, "N", "Of the optimiser, from each start.", (fit, value) =>
            fit with
            {
                MaxIterations = value.Whole,
            }
        ),
        new(
            "--intervals",
            typeof(IntervalMethod),
            "METHOD",
            "wald (default), profile, bootstrap, mcmc or none.",
            (fit, value) =>
                fit.Stochastic && value.Choice is IntervalMethod.Wald
                    ? throw new InputException(StochasticOptions.OnlyMcmc)
                    : fit with
                    {
                        Intervals = (IntervalMethod)value.Choice,
                    }
        ),
        Level,
        new(
            "--draws",
            ValueKind.Whole,
            "N",
            "Bootstrap refits (default 400), or MCMC draws (default: enough).",
            (fit, value) => fit with { Draws = value.Whole }
        ),
        HeldOut,
    ];

    /// <summary>The value of <c>--holdout</c> with which every row is fitted.</summary>
    public const string NoHoldout = "none";

    /// <summary>The value of <c>--vary</c> with which transmission stays constant.</summary>
    public const string NoVariation = "none";

    private enum TimeUnit
    {
        Dates,
        Rows,
    }

    private enum Switch
    {
        On,
        Off,
    }

    public static OptionSpec[] All => [ModelName, .. ModelSpecs.All, .. Applied];

    /// <summary>The model is left null if none was named, so that each job can choose its default.</summary>
    public static FitOptions Read(GivenOptions given)
    {
        string? name = given[ModelName]?.Text ?? (given.Has(ModelSpecs.GroupsFile) ? "sir-age" : null);
        FitOptions fit = Apply(given, new() { Model = ModelSpecs.Load(given, name ?? "sir") });
        return name is null && fit.Model!.Text == Model.BuiltInText("sir") ? fit with { Model = null } : fit;
    }

    /// <summary>Applies every option but those that choose the model, which <paramref name="start"/> holds.</summary>
    public static FitOptions Apply(GivenOptions given, FitOptions start) =>
        given.Apply(Applied, ModelSpecs.Apply(given, start));

    private static Variation ReadVariation(string text, GivenOptions given) =>
        Variation.Read(text, (parameter, column) =>
        {
            ReadOptions reading = ReadingSpecs.Read(given) with
            {
                Column = column,
                Kind = SeriesKind.Prevalence,
                Population = null,
            };

            // The series of --by columns all come from the same rows, so they share one covariate.
            return reading.By is null or ReadOptions.EachColumn
                ? Variation.Driven(parameter, given.Data.Read(reading))
                : Variation.Driven(parameter, new PlaceCovariate(column, given.Data.ReadEach(reading)));
        });

    private static FitOptions WithPriors(FitOptions fit, GivenValue value)
    {
        NamedValue[] all = value.Pairs("beta=0.1:2");
        Dictionary<string, Prior> named = [];
        foreach (NamedValue prior in all.Where(prior => char.IsLetter(prior.Value[0])))
            named[prior.Name] = Prior.Parse(prior.Value);
        return fit with
        {
            Priors = Ranges(all.Where(prior => !char.IsLetter(prior.Value[0]))),
            PriorDistributions = named,
        };
    }

    private static Dictionary<string, Bounds> Ranges(IEnumerable<NamedValue> given)
    {
        Dictionary<string, Bounds> ranges = [];
        foreach (NamedValue range in given)
        {
            double[] ends = range.ReadNumbers();
            ranges[range.Name] = new Bounds(ends[0], ends[1]);
        }
        return ranges;
    }

    private static Dictionary<string, double> Starts(GivenValue value)
    {
        Dictionary<string, double> starts = [];
        foreach (NamedValue start in value.Pairs("beta=0.3"))
            starts[start.Name] = start.ReadNumbers()[0];
        return starts;
    }

    private static GridAxis Axis(NamedValue axis) =>
        axis.ReadNumbers() is [var lower, var upper, var count] && count == Math.Floor(count)
            ? new GridAxis(axis.Name, lower, upper, (int)Math.Min(count, int.MaxValue))
            : throw new InputException(
                $"{Option.Grid.With(axis.Text)}: the last number counts the values, so it is whole, as in beta=0:1:101."
            );
}
