namespace Kermack.Models;

/// <summary>
/// Parameters to which some flows are proportional: doubling them all doubles each flow, or halves it.
/// </summary>
/// <param name="Power">It is 1 for rates, and -1 for durations.</param>
internal sealed record Scaling(int[] Parameters, int Power)
{
    private const double Rounding = 1e-9;

    public static Scaling None { get; } = new([], 1);

    /// <param name="preferred">Among parameters that would do equally well, these are taken.</param>
    /// <param name="alone">Whether one name must do for all the flows.</param>
    public static Scaling Of(ModelParts model, Expr[] rates, int power, int[] preferred, bool alone = false)
    {
        var formula = new Formula(rates);
        double factor = Math.Pow(2, power);
        Dual[] state = TrialPoint.State(model.Compartments),
            usual = formula.Evaluate(state, TrialPoint.Parameters(model), TrialPoint.Time);

        // This is how much of the flows the parameters scale: 1 for all, and NaN if they do anything but scale parts.
        double Share(IEnumerable<int> chosen)
        {
            Dual[] parameters = TrialPoint.Parameters(model);
            foreach (int i in chosen)
                parameters[i] = new Dual(parameters[i].Value * factor, power * parameters[i].Value * factor);
            Dual[] doubled = formula.Evaluate(state, parameters, TrialPoint.Time);
            double sum = 0;
            for (int k = 0; k < rates.Length; k++)
            {
                double part = doubled[k].Value - usual[k].Value,
                    share = usual[k].Value == 0 ? 1 : part / usual[k].Value;
                bool isScaled = Math.Abs(doubled[k].Derivative - 2 * part) <= Rounding * Math.Abs(usual[k].Value);
                sum += isScaled && share > -Rounding && share < 1 + Rounding ? share : double.NaN;
            }
            return sum / rates.Length;
        }

        if (Share(preferred) > 1 - Rounding)
            return new Scaling(preferred, power);
        List<int[]> names = Candidates(model, rates);
        if (names.Find(name => Share(name) > 1 - Rounding) is { } single)
            return new Scaling(single, power);
        for (int first = 0; first < names.Count && !alone; first++)
        {
            List<int> chosen = [];
            foreach (int[] name in names.Skip(first))
            {
                if (Share([.. chosen, .. name]) > Share(chosen) + Rounding)
                    chosen.AddRange(name);
            }
            if (Share(chosen) > 1 - Rounding)
                return new Scaling([.. chosen.Order()], power);
        }
        return None;
    }

    // A name stands for its parameter in every group. Shares come last, and fixed values after those that are fitted.
    private static List<int[]> Candidates(ModelParts model, Expr[] rates)
    {
        HashSet<int> used = Expr.Leaves(rates, Op.Parameter);
        List<int[]> names = [];
        for (int rank = 0; rank < 3; rank++)
        {
            for (int i = 0; i < model.Parameters.Count; i++)
            {
                Parameter parameter = model.Parameters[i];
                int own =
                    parameter.Fixed ? 2
                    : parameter.Upper == 1 ? 1
                    : 0;
                if (own != rank || parameter.Role != ParameterRole.Rate || !used.Contains(i))
                    continue;
                int same = names.FindIndex(name => model.Parameters[name[0]].BaseName == parameter.BaseName);
                if (same < 0)
                    names.Add([i]);
                else
                    names[same] = [.. names[same], i];
            }
        }
        return names;
    }
}
