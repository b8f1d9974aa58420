namespace Kermack.Tools.Forecasts;

/// <summary>What was known of one series at one origin, and the change that followed at each horizon, or NaN.</summary>
internal sealed record Example(float[] Predictors, float[] Terms, float[] Changes, float Weight);
