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
    /// <summary>
    /// The standard deviation of the logarithm of a given mean, which puts it within about 16% of the truth 19 times
    /// in 20.
    /// </summary>
    public const double LogSdOfGiven = 0.08;

    // A fitted mean rests on the model's shape, and an assumed one may be half or twice the truth.
    private const double LogSdOfFitted = 0.2,
        LogSdOfAssumed = 0.35;

    // These are the generation time of the default model, and the spread that is typical of the known diseases.
    private const double AssumedDays = 4,
        AssumedSd = 2.4;

    public static GenerationChoice Make(FitOptions options, FitResult? fit)
    {
        GenerationChoice? ofDisease = options.Disease is { } disease
            ? new(new GenerationTime(SerialInterval.Of(disease), LogSdOfGiven), GenerationSource.Disease)
            : null;
        if (ofDisease is not null && !OverridesPeriods(options))
            return ofDisease;
        if (fit?.Fitted is { GenerationDays: (> 1 and <= 365, > 0) own } fitted)
        {
            if (fitted is { AssumesGenerationTime: false, FitsGenerationTime: false })
                return Gamma(own, LogSdOfGiven, GenerationSource.GivenRates);
            if (!fitted.AssumesGenerationTime && fit.RtCredibility == Credibility.Sound)
                return Gamma(own, LogSdOfFitted, GenerationSource.FittedRates);
            // A model of the user's own choice is a better guess than ours, even where its rates were only assumed.
            if (fitted.AssumesGenerationTime && options is { Model: not null, Disease: null })
                return Gamma(own, LogSdOfAssumed, GenerationSource.Assumed);
        }
        return ofDisease ?? Gamma((AssumedDays, AssumedSd), LogSdOfAssumed, GenerationSource.Assumed);
    }

    /// <summary>Whether the user fixed a period that the disease would otherwise give.</summary>
    public static bool OverridesPeriods(FitOptions options) =>
        options.Set.Count > 0 && options.Set.Keys.Any((options.Model ?? Model.BuiltIn("seir")).History.IsPeriod);

    private static GenerationChoice Gamma((double Mean, double Sd) days, double logSd, GenerationSource source) =>
        new(new GenerationTime(SerialInterval.Gamma(days.Mean, Math.Min(days.Sd, 3 * days.Mean)), logSd), source);
}
