using System.Collections.Concurrent;

namespace Kermack.Models;

/// <summary>
/// The SEIR model with as many stages as it takes for its generation time to vary as a disease's does.
/// </summary>
internal static class StagedSeir
{
    // More stages would slow every fit, and change R by under 1%.
    private const int MostLatentStages = 12,
        MostInfectiousStages = 6;

    // Published standard deviations are no surer than this share.
    private const double CloseEnough = 0.1;

    // A model keeps its compiled code, so analyses share one for each number of stages.
    private static readonly ConcurrentDictionary<string, Model> Made = new();

    public static Model For(Disease disease)
    {
        (int latent, int infectious) = Stages(disease);
        string text =
            Model.BuiltInText("seir")
            + (latent > 1 ? $"stages E {latent}\n" : "")
            + (infectious > 1 ? $"stages I {infectious}\n" : "");
        return Made.GetOrAdd(text, own => Model.Parse(own, "seir"));
    }

    // These are the fewest stages that come about as close to the disease's standard deviation as any can.
    private static (int Latent, int Infectious) Stages(Disease disease)
    {
        double Miss(int latent, int infectious)
        {
            // The wait from becoming infectious to infecting someone has this variance under n equal stages.
            double n = infectious,
                stay = disease.InfectiousDays * Disease.StayOverWait(infectious),
                variance = Math.Pow(disease.LatentDays, 2) / latent + stay * stay * (n + 1) * (n + 5) / (12 * n * n);
            return Math.Abs(Math.Sqrt(variance) / disease.SerialIntervalSd - 1);
        }

        int[][] choices =
        [
            .. from infectious in Enumerable.Range(1, MostInfectiousStages)
            from latent in Enumerable.Range(1, MostLatentStages)
            select new[] { latent, infectious },
        ];
        double least = choices.Min(stages => Miss(stages[0], stages[1])),
            enough = least > CloseEnough ? least + CloseEnough : CloseEnough;
        int[] fewest = choices.Where(stages => Miss(stages[0], stages[1]) <= enough).MinBy(stages => stages.Sum())!;
        return (fewest[0], fewest[1]);
    }
}
