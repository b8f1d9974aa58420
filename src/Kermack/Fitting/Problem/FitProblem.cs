using Kermack.Models;
using Kermack.Solvers;

namespace Kermack.Fitting;

/// <summary>One target's share of the observations, which are numbered through all places and targets.</summary>
/// <param name="Spans">See <see cref="OutputTimes.Spans"/>.</param>
/// <param name="GivenNoise">The noise level that the user fixed, or else NaN.</param>
internal sealed record SeriesSlice(PlaceModel Place, int Target, int Offset, int Count, int[] Spans, double GivenNoise)
{
    /// <summary>How this target's values scatter, in their own unit.</summary>
    public ObservationModel Scatter { get; } =
        ObservationModel.Of(Place.Options.Loss).Per(Place.Targets[Target].CasesPerUnit);

    public int End => Offset + Count;

    /// <summary>This target's part of an array that has a number for each observation.</summary>
    public ReadOnlySpan<double> Of(double[] all) => all.AsSpan(Offset, Count);
}

/// <summary>The places of a fit, with their coordinates and the observations that are fitted.</summary>
internal sealed class FitProblem
{
    private readonly Segmentation[] segmentations;

    /// <param name="shared">The parameters that have one value in all places.</param>
    public FitProblem(
        IReadOnlyList<PlaceInput> inputs,
        IReadOnlyCollection<string> shared,
        FitOptions options,
        CancellationToken cancellation
    )
    {
        Model model = (options.Model ?? Model.BuiltIn("sir")).ReadyFor([
            .. options.Set.Keys,
            .. FreeParameters.Requested(options),
        ]);
        Options = options = options with { Model = RateNoise.Declare(model, options.Noise) };
        Progress =
            options.Progress is { } progress && inputs is [{ Series: [{ Name: not "" } only] }]
                ? new NamedProgress(only.Name, progress)
                : options.Progress;
        Cancellation = cancellation;
        var coordinates = new CoordinateSet(shared);
        Places =
        [
            .. inputs.Select(input =>
                PlaceModelBuilder.Build(input, PlaceCovariate.Resolve(options, input.Series), coordinates)
            ),
        ];
        Coordinates = coordinates.ToArray();
        bool IsNotFitted(string name) =>
            Places[0].Setup.Find(name, Option.Share).All(i => Places[0].Free.CoordinateOf(i) is null);
        if (shared.FirstOrDefault(IsNotFitted) is { } name)
            throw new InputException(
                $"{Option.Share.With(name)}: it is not fitted, so it is the same everywhere already. Free it with "
                    + $"{Option.Bounds}."
            );

        List<SeriesSlice> slices = [];
        List<double> observed = [],
            weights = [];
        foreach (PlaceModel place in Places)
        {
            double[] given = Dispersions.Given(place.Options, place.Targets);
            for (int i = 0; i < given.Length; i++)
            {
                Observation[] data = place.Targets[i].Fitted;
                slices.Add(
                    new SeriesSlice(place, i, observed.Count, data.Length, place.OutputTimes.Spans(data), given[i])
                );
                observed.AddRange(Array.ConvertAll(data, observation => observation.Value));
                weights.AddRange(Array.ConvertAll(data, observation => observation.Weight));
            }
        }
        (Slices, Observed, Weights) = ([.. slices], [.. observed], [.. weights]);
        segmentations = Array.ConvertAll(Places, place => new Segmentation(
            place,
            place.OutputTimes,
            Coordinates.Length,
            place.Reporting.Engine.System.Kept.Length
        ));
        CheckSize();
    }

    public FitOptions Options { get; }

    public CancellationToken Cancellation { get; }

    public IProgress<string>? Progress { get; }

    public PlaceModel[] Places { get; }

    public Coordinate[] Coordinates { get; }

    public SeriesSlice[] Slices { get; }

    public double[] Observed { get; }

    /// <summary>The <see cref="Observation.Weight"/> of each of the <see cref="Observed"/>.</summary>
    public double[] Weights { get; }

    public TimeVaryingParameter[] SmoothCurves =>
        [.. Places.SelectMany(place => place.Varying).Where(varying => varying.Variation.IsSmooth)];

    /// <summary>How a place's fitted data are cut up for their derivatives.</summary>
    public Segmentation SegmentationOf(PlaceModel place) => segmentations[Array.IndexOf(Places, place)];

    /// <summary>The index of a place's first segment in the <see cref="Chain"/> of the whole fit.</summary>
    public int FirstLink(PlaceModel place)
    {
        int link = 1;
        for (int i = 0; Places[i] != place; i++)
            link += segmentations[i].Segments.Length;
        return link;
    }

    /// <summary>The user's starting values, and the model's for the rest.</summary>
    public double[] UsualStart()
    {
        double[] x = Array.ConvertAll(Coordinates, coordinate => coordinate.Start);
        foreach (PlaceModel place in Places)
            place.Free.PlaceStarts(x);
        return x;
    }

    private void CheckSize()
    {
        // These two keep a full matrix over all coordinates. Other methods need one only over the root.
        Mention? dense =
            Options.Intervals == IntervalMethod.Mcmc ? Option.Intervals.LeaveOut("mcmc")
            : Options.Optimizer == Optimizer.NelderMead ? Option.Optimizer.LeaveOut("nelder-mead")
            : null;
        int together = Segmentation.RootOf(segmentations).Length;
        if (together > FitLimits.Coordinates)
        {
            throw new InputException(
                $"The fit has {Numbers.Show(together)} numbers to find at once, and the limit is "
                    + $"{Numbers.Show(FitLimits.Coordinates)}. Fix some with {Option.Set}, or vary fewer."
            );
        }
        if (dense is not null && Coordinates.Length > FitLimits.Coordinates)
        {
            throw new InputException(
                $"The fit has {Numbers.Show(Coordinates.Length)} numbers to find, and the limit for {dense} is "
                    + $"{Numbers.Show(FitLimits.Coordinates)}. Leave that out, or fit fewer years with {Option.From} "
                    + $"and {Option.To}."
            );
        }
        if (Options.Stochastic && Coordinates.Length > FitLimits.StochasticCoordinates)
        {
            throw new InputException(
                $"{Option.Stochastic} can find at most {FitLimits.StochasticCoordinates} numbers, and this fit has "
                    + $"{Numbers.Show(Coordinates.Length)}. Fix some with {Option.Set}, or let transmission change by "
                    + $"{Option.Noise.With("beta")} or {Option.Vary.With("beta at DATE")}."
            );
        }
        string[] withoutPrior =
        [
            .. Coordinates.Where(coordinate => coordinate.Precision == 0).Select(coordinate => coordinate.Name),
        ];
        int needed = withoutPrior.Length + (SmoothCurves.Length > 0 ? 3 : 1);
        if (Observed.Length < needed)
        {
            throw InputException.LackOfData(
                $"Fitting {Spelling.List(withoutPrior, 6)} takes at least {needed} values, but there "
                    + $"{Words.Plural(Observed.Length, "is", "are")} only {Observed.Length}. Give more data, or fix "
                    + $"parameters with {Option.Set} or {Option.Disease}."
            );
        }
    }
}
