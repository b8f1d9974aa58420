namespace Kermack.Fitting;

/// <summary>Sizes far above real use, past which a fit is refused at once.</summary>
internal static class FitLimits
{
    public const double TimeUnits = 50_000;
    public const double GridPoints = 1e10;
    public const int Coordinates = 1_500;
    public const int Draws = 1_000_000;
    public const int Particles = 10_000_000;

    /// <summary>Particle MCMC does not mix in more dimensions than this.</summary>
    public const int StochasticCoordinates = 40;
}
