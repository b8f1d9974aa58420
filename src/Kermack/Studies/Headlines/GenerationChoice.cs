using Kermack.Fitting;
using Kermack.Forecasting;
using Kermack.Models;

namespace Kermack.Studies;

internal enum GenerationSource
{
    Disease,

    /// <summary>The rates that the user or the model fixed.</summary>
    GivenRates,

    /// <summary>The rates that the compartmental model fitted.</summary>
    FittedRates,

    Assumed,
}

/// <summary>The generation time on which a headline rests, and where it came from.</summary>
internal sealed record GenerationChoice(GenerationTime Time, GenerationSource Source)
{
    /// <summary>A given mean is taken to be within about 16% of the truth, 19 times in 20.</summary>
    public const double DoubtOfGiven = 0.08;

    // A fitted mean rests on the model's shape, and an assumed one may be half or twice the truth.
    private const double DoubtOfFitted = 0.2,
        DoubtOfAssumed = 0.35;

    // These are the generation time of the default model, and the spread that is typical of the known diseases.
    private const double AssumedDays = 4,
        AssumedSd = 2.4;

    public static GenerationChoice Make(FitOptions options, FitResult? fit)
    {
        if (options.Disease is { } disease && !OverridesPeriods(options))
            return new(new GenerationTime(SerialInterval.Of(disease), DoubtOfGiven), GenerationSource.Disease);
        if (
            fit?.Fitted
                is {
                    AssumesGenerationTime: false,
                    GenerationDays: (> 1 and <= 365 and var mean, > 0 and var sd)
                } fitted
            && (!fitted.FitsGenerationTime || fit.RtCredibility == Credibility.Sound)
        )
        {
            var time = new GenerationTime(
                SerialInterval.Gamma(mean, Math.Min(sd, 3 * mean)),
                fitted.FitsGenerationTime ? DoubtOfFitted : DoubtOfGiven
            );
            return new(time, fitted.FitsGenerationTime ? GenerationSource.FittedRates : GenerationSource.GivenRates);
        }
        if (options.Disease is { } known)
            return new(new GenerationTime(SerialInterval.Of(known), DoubtOfGiven), GenerationSource.Disease);
        // A model of the user's own choice is a better guess than ours, even where its rates were only assumed.
        (double days, double spread) =
            options.Model is not null
            && fit?.Fitted is { AssumesGenerationTime: true, GenerationDays: (> 1 and <= 365, > 0) own }
                ? own
                : (AssumedDays, AssumedSd);
        return new(
            new GenerationTime(SerialInterval.Gamma(days, Math.Min(spread, 3 * days)), DoubtOfAssumed),
            GenerationSource.Assumed
        );
    }

    /// <summary>Whether the user fixed a period that the disease would otherwise give.</summary>
    public static bool OverridesPeriods(FitOptions options) =>
        options.Set.Count > 0 && options.Set.Keys.Any((options.Model ?? Model.BuiltIn("seir")).History.IsPeriod);
}
