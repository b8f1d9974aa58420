namespace Kermack.Fitting;

/// <summary>Draws of the coordinates and of the noise levels, and how far to trust them.</summary>
internal sealed record PosteriorDraws(double[][] Points, double[][] Noises, ChainDiagnostics Diagnostics);
