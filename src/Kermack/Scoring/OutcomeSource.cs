using Kermack.Data;

namespace Kermack.Forecasting;

/// <summary>What happened, in any form, as forecasts ask for it.</summary>
internal abstract class OutcomeSource
{
    /// <summary>The places and days that it covers, as the rest of a sentence that begins "the truth".</summary>
    public abstract string Extent { get; }

    /// <summary>Why some of it could not be read, if that is so.</summary>
    public Message? Failure { get; protected set; }

    public virtual IEnumerable<Warning> Warnings => [];

    /// <summary>
    /// Whether it tells apart the values of a task column, which is named by its <see cref="HubColumns.Key"/>.
    /// </summary>
    public abstract bool Has(string column);

    /// <param name="stepDays">The length of the interval that is forecast, if that is known.</param>
    /// <returns>The outcome, or null if there is none.</returns>
    public abstract double? Of(HubForecast forecast, double? stepDays);

    protected static string Covering(TimeAxis axis, double first, double last) =>
        $"runs from {Words.Interval(first, last, axis.Label)}";
}
