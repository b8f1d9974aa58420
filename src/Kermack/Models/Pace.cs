namespace Kermack.Models;

/// <summary>The former name of <see cref="Scaling"/>, which only the simulator's dials still use.</summary>
internal sealed record Pace(int[] Parameters, int Power)
{
    public static Pace None => Scaling.None;

    public static implicit operator Pace(Scaling scaling) => new(scaling.Parameters, scaling.Power);

    public static Pace Of(Model model, Expr[] rates, int power, int[] preferred, bool alone) =>
        Scaling.Of(model.Parts, rates, power, preferred, alone);
}
