namespace Kermack.Models;

/// <summary>Parameters that set the speed of some flows: doubling them all doubles each flow, or halves it.</summary>
/// <param name="Power">It is 1 for rates, and -1 for durations.</param>
internal sealed record Pace(int[] Parameters, int Power)
{
    private const double Rounding = 1e-9;

    public static Pace None { get; } = new([], 1);

    /// <param name="preferred">Among parameters that would do equally well, these are taken.</param>
    /// <param name="alone">Whether one name must do for all the flows.</param>
    public static Pace Of(Model model, Expr[] rates, int power, int[] preferred, bool alone = false)
    {
        var formula = new Formula(rates);
        Dual[] state = Probe.State(model.Compartments),
            usual = formula.Evaluate(state, Probe.Parameters(model), Probe.Time);

        // This is how much of the flows the parameters scale: 1 for all, and NaN if they do anything but scale parts.
        double Share(IEnumerable<int> chosen)
        {
            Dual[] parameters = Probe.Parameters(model);
            foreach (int i in chosen)
                parameters[i] = new Dual(
                    parameters[i].Value * Math.Pow(2, power),
                    power * parameters[i].Value * Math.Pow(2, power)
                );
            Dual[] doubled = formula.Evaluate(state, parameters, Probe.Time);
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
            return new Pace(preferred, power);
        List<int[]> names = Candidates(model, rates);
        if (names.Find(name => Share(name) > 1 - Rounding) is { } single)
            return new Pace(single, power);
        for (int first = 0; first < names.Count && !alone; first++)
        {
            List<int> chosen = [];
            foreach (int[] name in names.Skip(first))
            {
                if (Share([.. chosen, .. name]) > Share(chosen) + Rounding)
                    chosen.AddRange(name);
            }
            if (Share(chosen) > 1 - Rounding)
                return new Pace([.. chosen.Order()], power);
        }
        return None;
    }

    // A name stands for its parameter in every group. Shares come last, and fixed values after those that are fitted.
    private static List<int[]> Candidates(Model model, Expr[] rates)
    {
        HashSet<int> used = Expr.Leaves(rates, Op.Parameter);
        List<int[]> names = [];
        for (int rank = 0; rank < 3; rank++)
        {
            for (int i = 0; i < model.AllParameters.Length; i++)
            {
                Parameter parameter = model.AllParameters[i];
                int own =
                    parameter.Fixed ? 2
                    : parameter.Upper == 1 ? 1
                    : 0;
                if (own != rank || parameter.Role != ParameterRole.Rate || !used.Contains(i))
                    continue;
                int same = names.FindIndex(name => model.AllParameters[name[0]].BaseName == parameter.BaseName);
                if (same < 0)
                    names.Add([i]);
                else
                    names[same] = [.. names[same], i];
            }
        }
        return names;
    }
}
