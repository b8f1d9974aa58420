namespace Kermack.Forecasting;

/// <summary>The forms of forecast that can be scored.</summary>
public enum OutputType
{
    /// <summary>Values at stated probabilities, which get the weighted interval score.</summary>
    Quantile,

    /// <summary>Draws from the distribution, which get the continuous ranked probability score.</summary>
    Sample,
}
