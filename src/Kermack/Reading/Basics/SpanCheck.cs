namespace Kermack.Data;

internal static class SpanCheck
{
    /// <summary>Refuses a span so long that one of its dates must be a slip, before anything is sized by it.</summary>
    public static void Require(double first, double last, TimeAxis axis)
    {
        if (last - first > Limits.SpanDays)
        {
            throw new InputException(
                $"The data run from {axis.Label(first)} to {axis.Label(last)}, which is past the limit of 500 years. "
                    + $"Correct the date that is wrong, or name the right column with {Option.Date}."
            );
        }
    }
}
