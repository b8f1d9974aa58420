namespace Kermack.Data;

/// <summary>A value as the file gives it, on a day of its <see cref="TimeAxis"/>.</summary>
public readonly record struct Reading(double Day, double Value);
