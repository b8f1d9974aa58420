namespace Kermack.Fitting;

/// <summary>
/// The minimum, within the bounds, of a quadratic model to which a penalty on the size of the step is added.
/// </summary>
internal sealed class DampedStep
{
    private readonly Linearisation model;
    private readonly Coordinate[] coordinates;
    private readonly double damping;
    private readonly bool[] held;

    public DampedStep(Linearisation model, Coordinate[] coordinates, double damping)
    {
        (this.model, this.coordinates, this.damping) = (model, coordinates, damping);
        double[] x = model.At.X,
            gradient = model.Gradient;
        (Step, held) = (new double[x.Length], new bool[x.Length]);
        for (int k = 0; k < x.Length; k++)
            held[k] = !(gradient[k] > 0 ? x[k] > coordinates[k].Lower : x[k] < coordinates[k].Upper);
        // Clipping alone would push a step off a narrow ridge, so the rest is solved again for each bound that is hit.
        while (Solve())
        {
            if (!PinFirstBoundHit())
            {
                Gain = -Matrix.Dot(gradient, Step) - 0.5 * Matrix.Dot(Step, model.Hessian.Times(Step));
                return;
            }
        }
    }

    public double[] Step { get; }

    /// <summary>The fall that the model expects; NaN if there is no step.</summary>
    public double Gain { get; } = double.NaN;

    /// <summary>Whether a value on a log scale would move by more than a factor of about 50.</summary>
    public bool IsWild
    {
        get
        {
            for (int k = 0; k < Step.Length; k++)
            {
                if (!held[k] && (coordinates[k].IsLog || !coordinates[k].IsParameter) && Math.Abs(Step[k]) > 4)
                    return true;
            }
            return false;
        }
    }

    /// <summary>The factor of the damped matrix; null if there is no step.</summary>
    public CurvatureFactor? Factor { get; private set; }

    public double[] From(double[] x, double[] step)
    {
        var moved = new double[x.Length];
        for (int k = 0; k < x.Length; k++)
        {
            (double lower, double upper, double value) = (coordinates[k].Lower, coordinates[k].Upper, x[k] + step[k]);
            double rounding = 1e-15 * Math.Abs(step[k]);
            moved[k] =
                value <= lower + rounding ? lower
                : value >= upper - rounding ? upper
                : value;
        }
        return moved;
    }

    /// <summary>The step that would answer another gradient, with the same bounds and damping.</summary>
    public double[] Answer(double[] gradient)
    {
        var step = new double[Step.Length];
        Matrix.AddScaled(step, -1, gradient);
        Factor!.Solve(step);
        return step;
    }

    private bool Solve()
    {
        double Damped(int k, double entry)
        {
            double scale = coordinates[k].Size(model.At.X[k]);
            return entry * (1 + 1e-14) + damping / (scale * scale);
        }

        bool hasMoved = false;
        for (int k = 0; k < Step.Length; k++)
            hasMoved |= (Step[k] = held[k] ? Step[k] : 0) != 0;
        if ((Factor = CurvatureFactor.Of(model.Hessian, Damped, held)) is null)
            return false;
        double[] gradient = hasMoved ? model.Hessian.Times(Step) : new double[Step.Length];
        Matrix.AddScaled(gradient, 1, model.Gradient);
        Matrix.AddScaled(Step, 1, Answer(gradient));
        return true;
    }

    private bool PinFirstBoundHit()
    {
        (int first, double earliest, double room) = (-1, 1, 0);
        for (int k = 0; k < Step.Length; k++)
        {
            double own = (Step[k] < 0 ? coordinates[k].Lower : coordinates[k].Upper) - model.At.X[k];
            if (!held[k] && Step[k] != 0 && own / Step[k] < earliest)
                (first, earliest, room) = (k, own / Step[k], own);
        }
        if (first >= 0)
            (Step[first], held[first]) = (room, true);
        return first >= 0;
    }
}
