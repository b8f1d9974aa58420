namespace Kermack.Data;

/// <summary>Refuses a population that the counts exceed, which usually means that it was given in millions.</summary>
internal static class PopulationCheck
{
    private const double MostIllnessesAYear = 3;

    public static void Require(Reading[] readings, SeriesBasis basis, RuleLog log)
    {
        if (basis.Population is not { } people)
            return;
        if (!(people > 0) || double.IsInfinity(people))
            throw new InputException($"The population must be more than zero, not {Numbers.Show(people)}.");
        double largest = 0,
            worstYear = 0,
            year = 0;
        int oldest = 0;
        foreach (Reading reading in readings)
        {
            for (year += reading.Value; reading.Day - readings[oldest].Day >= 365; oldest++)
                year -= readings[oldest].Value;
            (largest, worstYear) = (Math.Max(largest, reading.Value), Math.Max(worstYear, year));
        }
        double cases = basis.Kind == SeriesKind.Incidence ? worstYear : largest;
        // People can fall ill again, so new counts may add up to more than the population, though not many times.
        bool impossible = largest > people || cases > MostIllnessesAYear * people;
        if (!impossible && cases <= 1.1 * people)
            return;
        string finding =
            $"The population, {Numbers.Exact(people)}, is smaller than the {Numbers.Show(cases)} cases "
            + $"in '{basis.Column}'";
        Message remedy =
            $"Give it in people, not thousands or millions: 6.7 million is {Option.Population.With("6.7M")}.";
        if (impossible)
            throw new InputException($"{finding}. {remedy}");
        log.Warn(WarningCodes.SmallPopulation, $"{finding}, which only a model with reinfection can give. {remedy}");
    }
}
