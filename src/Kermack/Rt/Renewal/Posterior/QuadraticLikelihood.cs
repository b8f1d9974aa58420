namespace Kermack.Forecasting;

/// <summary>
/// The Laplace approximation to a window's likelihood, with the nuisance parameters integrated out. As a function of
/// log R at the knots, θ, it is exp(c - |z - U θ|² / 2): the data act like observations z of U θ with unit noise.
/// </summary>
internal sealed class QuadraticLikelihood
{
    // The data may say nothing of some knots, and this keeps their matrix invertible.
    private const double LeastInformation = 1e-6;

    // This is U, which is upper triangular, row by row.
    private readonly double[] upper;
    private readonly int knots;

    /// <param name="at">The point of expansion. Its last <paramref name="knots"/> numbers are log R.</param>
    /// <param name="value">The log-likelihood there, plus the log prior of the nuisance parameters.</param>
    /// <param name="information">Minus the Hessian of that value, row by row. It is overwritten.</param>
    public QuadraticLikelihood(double[] at, int knots, double value, double[] gradient, double[] information)
    {
        int size = at.Length,
            first = size - knots;
        for (int k = first; k < size; k++)
            information[k * size + k] = information[k * size + k] * (1 + 1e-10) + LeastInformation;
        bool isSound = Matrix.Cholesky(information, size);
        double[] whitened = [.. gradient];
        Matrix.SolveLower(information, whitened);

        // The trailing block of the Cholesky factor belongs to the knots once the nuisance parameters are integrated
        // out.
        LogConstant = isSound ? value + Matrix.Dot(whitened, whitened) / 2 : double.NaN;
        for (int k = 0; k < first; k++)
            LogConstant -= Math.Log(information[k * size + k]);
        (upper, this.knots) = (new double[knots * knots], knots);
        for (int i = 0; i < knots; i++)
        {
            for (int j = i; j < knots; j++)
                upper[i * knots + j] = information[(first + j) * size + first + i];
        }
        Observations = Observe(at.AsSpan(first));
        Matrix.AddScaled(Observations, 1, whitened.AsSpan(first));
    }

    /// <summary>The constant c; NaN if the approximation failed.</summary>
    public double LogConstant { get; }

    /// <summary>The vector z.</summary>
    public double[] Observations { get; }

    /// <summary>An entry of U.</summary>
    public double this[int row, int column] => upper[row * knots + column];

    /// <summary>The product U θ.</summary>
    public double[] Observe(ReadOnlySpan<double> logR)
    {
        var product = new double[knots];
        for (int i = 0; i < knots; i++)
            product[i] = Matrix.Dot(Row(i), logR[i..]);
        return product;
    }

    /// <summary>Writes the product of U and a matrix that has a row for each knot.</summary>
    public void ObserveColumns(ReadOnlySpan<double> matrix, Span<double> product)
    {
        product.Clear();
        for (int i = 0, width = matrix.Length / knots; i < knots; i++)
            Matrix.AddRows(product.Slice(i * width, width), Row(i), matrix[(i * width)..], width);
    }

    /// <summary>Writes the lower triangle of U C Uᵀ, which is the covariance of U θ when C is that of θ.</summary>
    public void ObserveCovariance(double[] covariance, double[] product)
    {
        // U C is transposed in place. A row of the result needs only the rows from its own on, so it can replace that
        // one.
        ObserveColumns(covariance, product);
        for (int i = 0; i < knots; i++)
        {
            for (int j = 0; j < i; j++)
                (product[i * knots + j], product[j * knots + i]) = (product[j * knots + i], product[i * knots + j]);
        }
        Span<double> row = stackalloc double[knots];
        for (int i = 0; i < knots; i++)
        {
            row.Clear();
            Matrix.AddRows(row[..(i + 1)], Row(i), product.AsSpan(i * knots), knots);
            row.CopyTo(product.AsSpan(i * knots));
        }
    }

    private ReadOnlySpan<double> Row(int i) => upper.AsSpan(i * knots + i, knots - i);
}
