namespace Kermack;

/// <summary>A value and its interval. An end is null where none was computed, or where the data set no limit.</summary>
public readonly record struct Estimate(double Value, double? Lower = null, double? Upper = null);
