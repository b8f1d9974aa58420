namespace Kermack;

/// <summary>A value and its interval. An end is null where none was computed, or where the data set no limit.</summary>
public readonly record struct Estimate(double Value, double? Lower = null, double? Upper = null)
{
    /// <summary>Refuses a level that is not the probability of an interval.</summary>
    internal static void CheckLevel(double level)
    {
        if (level is not (> 0 and < 1))
            throw new InputException(
                $"{Option.Level} is {Numbers.Show(level)}, but it must be between 0 and 1, like 0.95."
            );
    }
}
