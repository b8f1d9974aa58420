namespace Kermack.Studies;

/// <summary>One part of an analysis, or the reason why the data could not support it.</summary>
internal sealed record AnalysisPart<T>(T? Result = null, Message? Omission = null)
    where T : class;

internal static class AnalysisPart
{
    /// <summary>
    /// Runs a part. A lack of data leaves it out, but a wrong option is an error for the whole analysis.
    /// </summary>
    /// <param name="name">What the part is called in the sentence "There is no ...".</param>
    public static AnalysisPart<T> Attempt<T>(string name, Func<T> run)
        where T : class
    {
        try
        {
            return new(run());
        }
        catch (InputException error) when (error.IsLackOfData)
        {
            return new(Omission: $"There is no {name}. {error.Text}");
        }
    }
}
