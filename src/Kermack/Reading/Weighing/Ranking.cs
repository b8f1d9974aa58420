namespace Kermack.Data;

/// <summary>A choice among several candidates by their points. Of equals, the first leads.</summary>
internal sealed class Ranking<T>
    where T : class
{
    private readonly List<T> candidates;
    private readonly double[] points;
    private readonly int best;

    /// <param name="candidates">At least one.</param>
    public Ranking(List<T> candidates, Func<T, double> weigh)
    {
        (this.candidates, points) = (candidates, new double[candidates.Count]);
        for (int i = 0; i < points.Length; i++)
        {
            points[i] = weigh(candidates[i]);
            best = points[i] > points[best] ? i : best;
        }
    }

    public T Best => candidates[best];

    public Confidence Confidence =>
        Rivals.Count == 0 ? Confidence.Clear
        : Tied.Count > 1 ? Confidence.TossUp
        : Confidence.Weak;

    /// <summary>The best and all that are as good, in their first order.</summary>
    public List<T> Tied => Within(Evidence.WeakLead);

    /// <summary>The others that the best does not clearly lead.</summary>
    public List<T> Rivals => Within(Evidence.ClearLead).FindAll(candidate => !ReferenceEquals(candidate, Best));

    private List<T> Within(double lead)
    {
        var near = new List<T>();
        for (int i = 0; i < points.Length; i++)
        {
            if (points[best] - points[i] < lead)
                near.Add(candidates[i]);
        }
        return near;
    }
}
