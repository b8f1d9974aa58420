using Kermack.Data;
using Kermack.Fitting;
using Kermack.Models;
using Kermack.Solvers;

namespace Kermack.Studies;

/// <summary>
/// The usual course assignment: estimate S, I and R, fit SIR to I by least squares, test it on held-out rows, and try
/// another solver and a richer model. Each step is worked out when it is first asked for.
/// </summary>
public sealed class GuidedStudy
{
    private const int GridValues = 101;
    private const double UsualWindowDays = 7,
        WidestGrid = 4;

    // A model keeps its compiled code, so every study shares these.
    private static readonly Lazy<Model> Sir = new(() => Model.BuiltIn("sir")),
        Seir = new(() => Model.BuiltIn("seir"));

    private static readonly string[] Rates = ["beta", "gamma"];

    private readonly CancellationToken cancellation;
    private readonly FitOptions shared;

    internal GuidedStudy(CaseSeries series, GuidedStudyOptions options, CancellationToken cancellation)
    {
        (Series, Options, this.cancellation) = (series, options, cancellation);
        Check();
        Duration usual = options.TimeInRows
            ? Duration.Steps(Math.Max(1, Math.Round(UsualWindowDays / series.CadenceDays)))
            : Duration.Days(Math.Max(UsualWindowDays, series.CadenceDays));
        Duration? window = options.Window ?? (series.Kind == SeriesKind.Prevalence ? null : usual);
        Compartments = window is null ? null : PrevalenceEstimate.From(series, window, options.TimeInRows);
        shared = new()
        {
            Model = Sir.Value,
            Window = window,
            TimeInRows = options.TimeInRows,
            Loss = Loss.Sse,
            Solver = options.Solver,
            Step = options.Solver == Solver.Rk45 ? null : options.Step,
        };
    }

    /// <summary>The series that is studied. It always has a population.</summary>
    public CaseSeries Series { get; }

    /// <summary>The student's choices, as they were given.</summary>
    public GuidedStudyOptions Options { get; }

    /// <summary>S, I and R as estimated from the cases; null if the series is already the number infectious.</summary>
    public PrevalenceEstimate? Compartments { get; }

    /// <summary>SIR at the guessed rates, which are only scored.</summary>
    public FitResult Guess => field ??= Scored(GuessedRates(), shared);

    /// <summary>The best point of the grid.</summary>
    public FitResult Grid => field ??= Fit(GridOptions);

    /// <summary>The SSE over the grid of beta and gamma.</summary>
    public LossSurface Surface => field ??= Fitter.Surface(Series, GridOptions, cancellation);

    /// <summary>SIR fitted to all the rows, by the optimiser that was chosen.</summary>
    public FitResult LeastSquares => field ??= Fit(Searching);

    /// <summary>Least squares without the held-out rows, scored on them.</summary>
    public FitResult HeldOut => field ??= Fit(Searching with { Holdout = Options.Holdout });

    /// <summary>The rates of <see cref="LeastSquares"/>, solved by Euler's method and then by RK45.</summary>
    public IReadOnlyList<FitResult> SameRates =>
        field ??= [
            Scored(RatesOf(LeastSquares), shared with { Solver = Solver.Euler, Step = Options.Step }),
            Scored(RatesOf(LeastSquares), shared with { Solver = Solver.Rk45, Step = null }),
        ];

    /// <summary>SIR fitted with each of the two solvers, without the held-out rows.</summary>
    public ComparisonResult Solvers =>
        field ??= Compare(Searching with { Step = Options.Step }, [Sir.Value], [Solver.Euler, Solver.Rk45]);

    /// <summary>SIR and the richer model, both fitted with RK45 without the held-out rows.</summary>
    public ComparisonResult Models => field ??= Compare(ForRicherModel, [Sir.Value, RicherModel], [Solver.Rk45]);

    /// <summary>
    /// The warnings about the data, and then each kind of warning about the fits, once, with its steps.
    /// </summary>
    public IReadOnlyList<Warning> Warnings
    {
        get
        {
            (string Step, IEnumerable<Warning> Warnings)[] steps =
            [
                ("least squares", LeastSquares.Warnings),
                ("the guess", GuessWarnings),
                ("the grid", Grid.Warnings),
                ("the held-out test", HeldOut.Warnings),
                ("the solvers", Solvers.Warnings),
                ("the models", Models.Warnings),
            ];
            var kinds =
                from step in steps
                from warning in step.Warnings.Except(Series.Warnings)
                group (step.Step, Warning: warning) by warning.Code into same
                let names = same.Select(found => found.Step).Distinct().ToArray()
                select same.First()
                    .Warning.Of(
                        $"In {names[0]}" + (names.Length > 1 ? $" (and likewise {Spelling.List(names[1..])})" : "")
                    );
            return [.. Series.Warnings, .. kinds];
        }
    }

    internal Model RicherModel => Options.RicherModel ?? Seir.Value;

    /// <summary>A guess is not expected to fit, so only a failure of its solver is worth a warning.</summary>
    internal IEnumerable<Warning> GuessWarnings => Guess.Checks.UnstableSolver is { } unstable ? [unstable] : [];

    /// <summary>Each of the study's fits under a short name, in the order of the steps.</summary>
    internal IReadOnlyList<(string Name, FitResult Fit)> Fits =>
        [
            ("Guess", Guess),
            ("Grid", Grid),
            ("Least squares", LeastSquares),
            .. Solvers.Fits.Select(one => ($"Earlier rows, {one.Name}", one.Fit)),
            .. Models.Fits.Skip(1).Select(one => ($"Earlier rows, {one.Name}", one.Fit)),
        ];

    private FitOptions ForRicherModel =>
        shared with
        {
            Step = null,
            Bounds = Options.Bounds,
            Set = Options.Set,
            Inputs = Options.Inputs,
        };

    private FitOptions Searching =>
        shared with
        {
            Optimizer = Options.Optimizer,
            Bounds = Options.Bounds,
            Start =
                Options.Optimizer == Optimizer.Auto
                    ? shared.Start
                    : RatesOf(Guess).ToDictionary(rate => rate.Key, WithinBounds),
        };

    private FitOptions GridOptions
    {
        get
        {
            // The usual grid reaches past the lowest point, unless its steps would then pass over the valley, which
            // lies only beta - gamma from the diagonal.
            GridAxis Usual(string rate)
            {
                double[] best = [.. RatesOf(LeastSquares).Values];
                double upper = Math.Min(
                    Math.Ceiling(1.1 * best.Max()),
                    Math.Floor((GridValues - 1) * Math.Abs(best[0] - best[1]))
                );
                return new(rate, 0, Math.Clamp(upper, 1, WidestGrid), GridValues);
            }

            return shared with
            {
                Optimizer = Optimizer.Grid,
                Grid =
                [
                    .. Rates.Select(rate => Options.Grid.LastOrDefault(axis => axis.Parameter == rate) ?? Usual(rate)),
                ],
            };
        }
    }

    /// <summary>Works out every step.</summary>
    /// <example>
    /// <code>
    /// CaseSeries series = CaseFile.Open("cases.csv").Read(new ReadOptions { Population = 6.7e6 });
    /// GuidedStudy study = GuidedStudy.Run(series, new GuidedStudyOptions { Window = Duration.Days(10) });
    /// Console.WriteLine($"The SSE falls from {study.Guess.Train.Sse} to {study.LeastSquares.Train.Sse}.");
    /// </code>
    /// </example>
    /// <param name="progress">Told the name of each step as it starts.</param>
    /// <exception cref="InputException">An option is wrong, or the series has no population.</exception>
    public static GuidedStudy Run(
        CaseSeries series,
        GuidedStudyOptions? options = null,
        IProgress<string>? progress = null,
        CancellationToken cancellation = default
    )
    {
        var study = new GuidedStudy(series, options ?? new(), cancellation);
        (string Name, Func<object> Work)[] steps =
        [
            ("Searching the grid", () => (study.Grid, study.Surface)),
            ("Fitting by least squares", () => study.SameRates),
            ("Predicting the held-out rows", () => study.HeldOut),
            ("Comparing the solvers", () => study.Solvers),
            ("Fitting the richer model", () => study.Models),
        ];
        foreach ((string name, Func<object> work) in steps)
        {
            progress?.Report(name);
            work();
        }
        return study;
    }

    internal static Dictionary<string, double> RatesOf(FitResult fit) =>
        Rates.ToDictionary(rate => rate, rate => fit[rate].Estimate.Value);

    private double WithinBounds(KeyValuePair<string, double> rate)
    {
        ModelParameter own = Sir.Value.Parameters.First(parameter => parameter.Name == rate.Key);
        return Options.Bounds.TryGetValue(rate.Key, out Bounds? given)
            ? Math.Clamp(rate.Value, given.Lower, given.Upper)
            : Math.Min(rate.Value, own.Upper);
    }

    private void Check()
    {
        if (Series.Population is null)
            throw new InputException(
                $"The study takes S to be everyone who has not been a case, so it needs the number of people. Give "
                    + $"{Option.Population}, such as 6.7M."
            );
        IEnumerable<string> named = Options.Guess.Keys.Concat(Options.Grid.Select(axis => axis.Parameter));
        if (named.Except(Rates).FirstOrDefault() is { } other)
            throw new InputException(
                $"The guess and the grid are of SIR, whose rates are beta and gamma, not '{other}'."
            );
        if (Options.Guess.FirstOrDefault(rate => !(rate.Value >= 0)) is { Key: not null } negative)
            throw new InputException(
                $"The guess of {negative.Key} is {Numbers.Show(negative.Value)}. Give zero or more."
            );
        if (Options.Optimizer == Optimizer.Grid)
            throw new InputException(
                $"The grid is a step of its own. Give another optimiser, such as {Option.Optimizer.Set(Optimizer.Auto)}."
            );
        if (RicherModel.Name == Sir.Value.Name)
            throw new InputException(
                $"The richer model is set beside sir, so it cannot be sir itself. Choose another {Option.Model}."
            );
    }

    // A textbook's beta would infect a whole country within weeks, far off the plot. So recovery starts at one over the
    // window, and transmission at the value that suits it best, to as many digits as a slider has.
    private Dictionary<string, double> GuessedRates()
    {
        static double Short(double value) => Numbers.Parse(Numbers.Show(value).Replace(",", ""), "guess");

        double daysPerUnit = Options.TimeInRows ? Series.CadenceDays : 1,
            stay = shared.Window is { InDays: false } rows
                ? rows.Amount
                : (shared.Window?.Amount ?? UsualWindowDays) / daysPerUnit;
        var rates = new Dictionary<string, double>(Options.Guess);
        rates.TryAdd("gamma", Short(1 / stay));
        if (!rates.ContainsKey("beta"))
            rates["beta"] = Short(Scored(rates, shared)["beta"].Estimate.Value);
        return rates;
    }

    private FitResult Scored(Dictionary<string, double> rates, FitOptions options) =>
        Fit(options with { Set = new Dictionary<string, double>(rates), Intervals = IntervalMethod.None });

    private FitResult Fit(FitOptions options) => Fitter.Fit(Series, options, cancellation);

    private ComparisonResult Compare(FitOptions fit, Model[] models, Solver[] solvers) =>
        Comparison.Run(
            Series,
            new()
            {
                Fit = fit with { Holdout = Options.Holdout },
                Models = models,
                Solvers = solvers,
            },
            cancellation: cancellation
        );
}
