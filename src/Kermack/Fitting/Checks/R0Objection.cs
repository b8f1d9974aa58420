using Kermack.Data;
using MathNet.Numerics.Distributions;

namespace Kermack.Fitting;

/// <summary>An estimate of R on one day.</summary>
/// <param name="ChanceAbove">The chance that R was above a given value.</param>
internal readonly record struct DailyR(double Day, double Value, Func<double, double> ChanceAbove);

/// <summary>
/// Why the start of a series gives no R0 that can be believed. This is the one rule, for a fit and for a headline. Each
/// brings its own estimates, and in a report the headline's verdict, if it has one, holds for the fits too.
/// </summary>
/// <param name="Reason">A clause that can follow a colon, with any remedy after it.</param>
internal sealed record R0Objection(string Code, Message Reason)
{
    // An outbreak of more cases than this cannot double this fast by transmission alone.
    private const double CasesOfALargeOutbreak = 5000,
        ShortestDoublingDays = 1.75;

    // A start is slow if R was surely higher, and by about this factor, by the time that the outbreak had passed so
    // many cases.
    private const double Surely = 0.975,
        LaterRise = 1.5,
        EstablishedCases = 300;

    // R0 is given only if the counts more likely than not began with a rise.
    private const double LeastChanceOfRise = 0.6;

    /// <summary>The counts are too few, or too scattered, for any R to be estimated from them alone.</summary>
    public static R0Objection TooFewCases { get; } =
        new(WarningCodes.NoEarlyGrowth, "the counts are too few or too scattered to show how fast cases first grew.");

    /// <summary>What a headline says in place of an R0.</summary>
    public Message Sentence => $"There is no R0: {Reason}";

    /// <summary>What a fit says beside its R0.</summary>
    public Warning Warning => new(Code, $"R0 is not to be believed: {Reason}");

    /// <param name="r0">R at the start.</param>
    /// <param name="growth">The daily growth rate that goes with it.</param>
    /// <param name="later">R from then on.</param>
    /// <returns>Null if there is no objection.</returns>
    public static R0Objection? Of(
        CaseSeries series,
        DailyR r0,
        double growth,
        IEnumerable<DailyR> later,
        double generationDays
    )
    {
        var sound = new CaseTally(
            series.Judged.Marks.Where(mark => mark.IsCount && !mark.IsFaulty),
            series.Judged.CasesPerUnit
        );
        if (sound.IsEndemic(series.CadenceDays))
            return new(
                WarningCodes.NoEarlyGrowth,
                "these are years of an endemic or seasonal disease, so many people were immune throughout."
            );
        if (
            series.Total * series.Judged.CasesPerUnit > CasesOfALargeOutbreak
            && growth > Math.Log(2) / ShortestDoublingDays
        )
            return new(
                WarningCodes.FastStart,
                $"the first counts rise so fast that reporting was probably catching up. Start after that with "
                    + $"{Option.From}."
            );

        double start = Math.Max(r0.Value, 1),
            until = sound.DayOfCase(EstablishedCases) + generationDays;
        DailyR[] higher =
        [
            .. later.Where(one => one.Day <= until && one.Value > LaterRise * start && one.ChanceAbove(start) > Surely),
        ];
        if (higher.Length > 0)
        {
            DailyR top = higher.MaxBy(one => one.Value);
            return new(
                WarningCodes.SlowStart,
                $"the first cases were a trickle, probably imported or partly missed. R was near "
                    + $"{Numbers.Show(top.Value, 2)} on {series.Axis.Name(top.Day)}, as the outbreak took hold; start "
                    + $"shortly before then with {Option.From}."
            );
        }
        // Known imports explain the first cases, so then an R0 below 1 is a finding.
        return series.Imported is null && r0.ChanceAbove(1) < LeastChanceOfRise
            ? new(
                WarningCodes.NoEarlyGrowth,
                "the counts do not rise from one generation to the next at first. The file may lack the first cases, "
                    + "or these may share one source."
            )
            : null;
    }

    /// <summary>
    /// Judges a fit whose transmission is a free curve, as its R0 is then read from the first counts alone. Otherwise R0
    /// is a rate that the whole series fixes, and the checks on the residuals say whether the start agrees with it.
    /// </summary>
    public static R0Objection? Of(PlaceFit fitted, DerivedQuantities derived, IEnumerable<CurvePoint> rt)
    {
        PlaceModel place = fitted.Place;
        if (!place.HasSmoothTransmission || derived.R0.EstimateIfAny is not { } r0)
            return null;
        double reach = Wald.CriticalValue(place.Options.Level);
        // Each side of an interval is taken as half of a normal distribution. A value with none is taken as exact.
        double ChanceAbove(Estimate r, double value)
        {
            double? end = value < r.Value ? r.Lower : r.Upper;
            if (end is null || end == r.Value)
                return value < r.Value ? 1 : 0;
            return Normal.CDF(0, 1, reach * (r.Value - value) / Math.Abs(end.Value - r.Value));
        }
        DailyR Daily(double day, Estimate r) => new(day, r.Value, value => ChanceAbove(r, value));
        double generation = fitted.GenerationDays.Mean;
        return Of(
            place.Targets[0].Series,
            Daily(place.Clock.Origin, r0),
            derived.EarlyGrowth.Value / place.Clock.DaysPerUnit,
            rt.Where(point => point.Estimate.Lower is not null).Select(point => Daily(point.Day, point.Estimate)),
            double.IsFinite(generation) ? generation : 0
        );
    }
}
