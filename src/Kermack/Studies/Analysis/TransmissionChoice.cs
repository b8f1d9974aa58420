using Kermack.Fitting;
using Kermack.Models;

namespace Kermack.Studies;

/// <summary>Weighs constant against changing transmission.</summary>
internal sealed record TransmissionChoice(FitResult Chosen, FitResult? Other, Message Reason)
{
    // A curve's smoothness is tuned on the same data, which AIC does not charge for, so it must win clearly.
    private const double ClearLead = 6;

    // One rebound might be a wobble in a curve through noisy counts, so it takes two to rule out constant rates.
    private const int DecisiveRebounds = 2;

    /// <param name="fit">Fits the data under the given options.</param>
    /// <param name="makesOneWave">Whether the model's Rt can only fall while its rates are constant.</param>
    public static TransmissionChoice Make(
        Func<FitOptions, FitResult> fit,
        FitOptions options,
        bool makesOneWave = false
    )
    {
        if (Settled(options) is { } reason)
            return new TransmissionChoice(fit(options), null, reason);

        // Both get the same weekday effects, so that only transmission sets them apart.
        FitResult? changing = null;
        try
        {
            changing = fit(options with { Vary = [Variation.Smooth("R0")], AssumeRates = true });
        }
        catch (InputException error) when (error.IsLackOfData)
        {
            // Fewer values may still do for constant rates; if not, that fit says so.
        }
        if (makesOneWave && changing is not null && Rebounds(changing) is >= DecisiveRebounds and int rebounds)
            return new TransmissionChoice(
                changing,
                null,
                $"Transmission changed: Rt came back from clearly below 1 to clearly above it {rebounds} times, and "
                    + "with constant rates this model makes only one wave."
            );
        options = options with { Weekday = changing?.Fitted.HasWeekdays ?? options.Weekday };

        // Without a population to run short of, or across several waves, constant rates cannot tell recovery.
        bool mayFreeRates = changing is { Population: not null, RtCrossings.Count: < 2, Fitted.HasAssumedRates: true };
        FitResult? free = mayFreeRates ? fit(options) : null;
        FitResult constant = free is { Checks: { AreRatesInDoubt: false, AtBound: null } }
            ? free
            : fit(options with { AssumeRates = true });
        if (changing is null)
            return new TransmissionChoice(
                constant,
                null,
                "Transmission is taken as constant, since there are too few values to show a change."
            );

        double? corrected = constant.Aicc - changing.Aicc;
        double lead = corrected ?? Aic(constant) - Aic(changing);
        if (options.Loss == Loss.Poisson)
            lead = QuasiAic(constant, Scatter(changing)) - QuasiAic(changing, Scatter(changing));
        string evidence =
            $"{Numbers.Show(Math.Abs(lead), 2)} points of "
            + $"{(options.Loss == Loss.Poisson ? "quasi-AIC" : corrected is null ? "AIC" : "AICc")}";
        if (lead <= ClearLead)
        {
            string verdict =
                lead > 0
                    ? $"gains only {evidence}, and a lead above {ClearLead} would be clear"
                    : $"fits worse by {evidence}, once its extra freedom is paid for";
            return new TransmissionChoice(
                constant,
                changing,
                $"Constant transmission is enough: letting it change {verdict}."
            );
        }
        Message finding = changing.Population is null
            ? Message.Of(
                $"Transmission changed, or else susceptibles ran short (give {Option.Population} to tell which): "
                    + $"letting it change"
            )
            : "Transmission changed: letting it do so";
        Message why =
            $"{finding} fits better by {evidence}, after paying for its "
            + $"{Numbers.Show(changing.EffectiveParameters, 2)} effective parameters, and a lead above {ClearLead} "
            + $"is clear.";
        if (free is { Checks.ImplausibleRate: not null, R0: { } r0 })
        {
            why +=
                $" With recovery also left free, constant rates give R0 = {Numbers.Show(r0.Value)}, "
                + "but only by an illness of implausible length.";
        }
        return new TransmissionChoice(changing, constant, why);
    }

    private static int Rebounds(FitResult fit) => fit.RtCrossings.Count(crossing => !crossing.IsFall);

    private static Message? Settled(FitOptions options)
    {
        Parameter[] transmission = Array.ConvertAll(options.Model!.Infection.Transmission, i =>
            options.Model.AllParameters[i]
        );
        bool IsSet(Parameter rate) => options.Set.ContainsKey(rate.Name) || options.Set.ContainsKey(rate.BaseName);

        if (options.Vary.Count > 0)
            return $"As asked, this varies over time: {string.Join("; ", options.Vary)}.";
        if (options.ConstantTransmission)
            return "As asked, transmission is constant.";
        if (options.Stochastic)
            return $"Transmission is constant but for chance. To fit a lasting change in it, add {options.VaryBeta}.";
        if (transmission.Length == 0)
            return "The model has no transmission rate that could change.";
        if (options.Set.ContainsKey("R0") || transmission.All(IsSet))
            return "Transmission is constant, at the value that was set.";
        if (options.Grid.Count > 0 || options.Optimizer != Optimizer.Auto)
            return "Transmission is constant, since a particular search was asked for.";
        return null;
    }

    // Counts that scatter more than Poisson ones would let any curve win by following the noise.
    private static double Scatter(FitResult fit)
    {
        double deviance = fit
            .Observations.SelectMany(series => series.Points)
            .Where(point => !point.IsHeldOut)
            .Sum(point => point.Residual * point.Residual);
        return Math.Max(1, deviance / Math.Max(1, fit.Train.N - fit.EffectiveParameters));
    }

    private static double QuasiAic(FitResult fit, double scatter) =>
        2 * fit.EffectiveParameters - 2 * fit.Train.LogLikelihood!.Value / scatter;

    // Under SSE this is the AIC of normal errors.
    private static double Aic(FitResult fit) =>
        2 * fit.EffectiveParameters
        + (-2 * fit.Train.LogLikelihood ?? fit.Train.N * Math.Log(fit.Train.Sse / fit.Train.N));
}
