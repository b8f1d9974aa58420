using Kermack.Models;

namespace Kermack.Fitting;

/// <summary>The objective at one point.</summary>
/// <param name="Value">Infinite where the data are impossible, or the model cannot be solved.</param>
internal sealed record Evaluation(LikelihoodValue Likelihood, double Value)
{
    public double[] X => Likelihood.X;

    public Noise Noise => Likelihood.Noise;
}

/// <summary>The objective as a quadratic around a point.</summary>
/// <param name="OfLikelihood">The likelihood's share, without the priors and the penalty.</param>
internal sealed record Linearisation(Evaluation At, Derivatives OfLikelihood, double[] Gradient, Curvature Hessian);

/// <summary>A quadratic penalty that pulls some function of the point toward a value.</summary>
/// <param name="Function">Takes a point, and the coordinate along which its derivative is wanted.</param>
internal sealed record ProfilePenalty(Func<double[], int, Dual> Function, double Value, double Stiffness)
{
    public double At(double[] x) => 0.5 * Stiffness * Math.Pow(Function(x, -1).Value - Value, 2);
}

/// <summary>What a fit minimises: the negative log-likelihood, plus priors on the coordinates.</summary>
/// <remarks>
/// It is -log L(x) + Σ precision (x - centre)² / 2, plus any named priors and any penalty of a profile. Normal priors
/// are kept as arrays because smoothing changes their precision, and the bootstrap redraws their centres.
/// </remarks>
internal sealed record Objective(Likelihood Likelihood, FitOptions Options)
{
    /// <summary>The mean of each coordinate's prior.</summary>
    public double[] Centre { get; init; } = Array.ConvertAll(Likelihood.Coordinates, coordinate => coordinate.Centre);

    /// <summary>One over the variance of each coordinate's prior; zero where it has none.</summary>
    public double[] Precision { get; init; } =
        Array.ConvertAll(Likelihood.Coordinates, coordinate => coordinate.Precision);

    /// <summary>The fit's degrees of freedom for each observation. It is zero unless there are smooth curves.</summary>
    public double Leverage { get; init; }

    public ProfilePenalty? Penalty { get; init; }

    public Coordinate[] Coordinates => Likelihood.Coordinates;

    /// <summary>The objective of a problem, in which the model follows its differential equations.</summary>
    public static Objective Of(FitProblem problem) => new(new OdeLikelihood(problem), problem.Options);

    public Objective Rough() => this with { Likelihood = Likelihood.Rough() };

    public Noise FirstNoise() => Likelihood.FirstNoise();

    public Evaluation Evaluate(double[] x, Noise noise) => WithPriors(Likelihood.At(x, noise));

    /// <summary>The values at many points, evaluated in batches on all cores.</summary>
    public double[] ValuesAt(double[][] points, Noise noise)
    {
        const int Batch = 64;
        var values = new double[points.Length];
        Cores.For((points.Length + Batch - 1) / Batch, batch =>
        {
            double[][] some = points[(batch * Batch)..Math.Min(points.Length, (batch + 1) * Batch)];
            LikelihoodValue[] found = Likelihood.At(some, _ => noise);
            for (int i = 0; i < some.Length; i++)
                values[batch * Batch + i] = WithPriors(found[i]).Value;
        });
        return values;
    }

    public Evaluation WithPriors(LikelihoodValue at)
    {
        double[] x = at.X;
        double value = (Penalty?.At(x) ?? 0) - at.LogLikelihood;
        for (int k = 0; k < x.Length; k++)
            value +=
                0.5 * Precision[k] * (x[k] - Centre[k]) * (x[k] - Centre[k])
                + (Coordinates[k].Prior?.Penalty(x[k]).Value ?? 0);
        return new Evaluation(at, double.IsFinite(value) ? value : double.PositiveInfinity);
    }

    /// <summary>The same point with the noise levels that suit it best.</summary>
    public Evaluation FitNoise(Evaluation at) => WithPriors(Likelihood.FitNoise(at.Likelihood, Leverage));

    /// <inheritdoc cref="Likelihood.Differentiate" path="/param"/>
    public Linearisation Linearise(Evaluation at, bool expected = false)
    {
        Derivatives own = Likelihood.Differentiate(at.Likelihood, expected);
        int size = at.X.Length;
        double[] gradient = new double[size],
            diagonal = new double[size],
            pull = new double[size];
        // What is profiled holds at the origin, so only the root can move it.
        foreach (int k in Penalty is null ? [] : own.Hessian.Chain.Links[0].Entering)
            pull[k] = Penalty!.Function(at.X, k).Derivative;
        double tension = Penalty is null ? 0 : Penalty.Stiffness * (Penalty.Function(at.X, -1).Value - Penalty.Value);
        for (int k = 0; k < size; k++)
        {
            (_, double derivative, double curvature) = Coordinates[k].Prior?.Penalty(at.X[k]) ?? default;
            gradient[k] = own.Gradient[k] + Precision[k] * (at.X[k] - Centre[k]) + tension * pull[k] + derivative;
            diagonal[k] = Precision[k] + curvature;
        }
        own.Hessian.AddToDiagonal(diagonal);
        if (Penalty is not null)
            own.Hessian.AddSquare(Penalty.Stiffness, pull);
        return new Linearisation(at, own, gradient, own.Hessian);
    }
}
