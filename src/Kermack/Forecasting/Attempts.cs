namespace Kermack.Forecasting;

/// <summary>Runs jobs side by side, so that one whose input is faulty stops none of the others.</summary>
internal static class Attempts
{
    /// <inheritdoc cref="Cores.For(string, int, Action{int}, bool)" path="/param"/>
    /// <returns>For each job either its result or its error. The other is null.</returns>
    public static (T?[] Results, InputException?[] Errors) Run<T>(
        string name,
        int count,
        Func<int, T> job,
        bool share = true
    )
        where T : class
    {
        var results = new T?[count];
        var errors = new InputException?[count];
        void Attempt(int i)
        {
            try
            {
                results[i] = job(i);
            }
            catch (InputException error)
            {
                errors[i] = error;
            }
        }

        Cores.For(name, count, Attempt, share);
        return (results, errors);
    }
}
