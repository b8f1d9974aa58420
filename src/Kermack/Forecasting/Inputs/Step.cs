namespace Kermack.Forecasting;

/// <summary>
/// An interval to be forecast: after <paramref name="Start"/>, up to and including <paramref name="End"/>.
/// </summary>
internal sealed record Step(int Horizon, double Day, double Start, double End)
{
    public double Days => End - Start;
}
