namespace Kermack.Reports;

/// <summary>A value for each pair of coordinates, coloured so that the lowest values stand out.</summary>
internal sealed class HeatMap
{
    // These are samples of viridis. Its lightness falls steadily, so it also reads in grey.
    private static readonly string[] Colours =
    [
        "#fde725",
        "#a0da39",
        "#4ac16d",
        "#1fa187",
        "#277f8e",
        "#365c8d",
        "#46327e",
        "#440154",
    ];

    /// <param name="values">The values row after row, starting from the lowest <paramref name="up"/>.</param>
    public HeatMap(string name, IReadOnlyList<double> across, IReadOnlyList<double> up, IReadOnlyList<double> values)
    {
        (Name, Across, Up, Values) = (name, across, up, values);
        double[] sorted = [.. values.Where(double.IsFinite).Order()];
        Limits = sorted.Length == 0 ? [] : [.. Cuts(sorted).Order().Distinct(), double.MaxValue];
    }

    public string Name { get; }

    public IReadOnlyList<double> Across { get; }

    public IReadOnlyList<double> Up { get; }

    public IReadOnlyList<double> Values { get; }

    /// <summary>The highest value of each colour class.</summary>
    public double[] Limits { get; }

    public static string Colour(int colourClass) => Colours[colourClass];

    /// <summary>
    /// The boundary below a cell of an evenly spaced grid; one past the last cell gives the far edge.
    /// </summary>
    public static double Edge(IReadOnlyList<double> centres, int cell) =>
        centres[0] + (cell - 0.5) * (centres.Count > 1 ? (centres[^1] - centres[0]) / (centres.Count - 1) : 1);

    /// <returns>The cell's colour class, or -1 if its value is not finite.</returns>
    public int ClassOf(int column, int row)
    {
        double value = Values[row * Across.Count + column];
        return Array.FindIndex(Limits, limit => value <= limit);
    }

    /// <summary>A class as a legend words it.</summary>
    public string Label(int colourClass) =>
        (colourClass == 0 ? Name + " " : "")
        + (colourClass < Limits.Length - 1 ? $"≤ {Numbers.Show(Limits[colourClass], 7)}" : "higher");

    // A loss spans many powers of ten, and only the region near its minimum matters. Its excess over the minimum is
    // therefore cut in equal ratios, from that of the best few cells to that of the median cell, at round numbers.
    private static IEnumerable<double> Cuts(double[] sorted)
    {
        double[] excess = [.. sorted.Select(value => value - sorted[0]).Where(above => above > 0).DefaultIfEmpty(1)];
        (double least, double most) = (excess[excess.Length / 1000], excess[excess.Length / 2]);
        int steps = Colours.Length - 2;
        for (int step = 0; step <= steps; step++)
        {
            double above = least * Math.Pow(most / least, (double)step / steps);
            double unit = Math.Pow(10, Math.Floor(Math.Log10(above / 2)));
            yield return unit * Math.Ceiling((sorted[0] + above) / unit);
        }
    }
}
