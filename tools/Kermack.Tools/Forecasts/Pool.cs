namespace Kermack.Tools.Forecasts;

/// <summary>The examples from one source, and the share of each batch that is drawn from them.</summary>
internal sealed record Pool(string Name, double Share, Func<Random, Record> Draw)
{
    // A record takes longer to simulate than to cut, so it is cut a few times.
    private const int CutsPerRecord = 3;

    /// <summary>Real records are few, so a network could learn them by heart.</summary>
    public bool IsReal { get; init; }

    public List<Example> Examples { get; } = [];

    /// <param name="total">The number of examples in all the pools.</param>
    public void Fill(int total, Random random)
    {
        while (Examples.Count < Share * total)
        {
            Record record = Draw(random);
            for (int cut = 0; cut < CutsPerRecord; cut++)
                RecordCut.AddExamples(Examples, record, random);
        }
    }
}
