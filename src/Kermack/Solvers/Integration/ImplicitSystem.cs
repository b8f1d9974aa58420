using Kermack.Models;

namespace Kermack.Solvers;

/// <summary>
/// A right-hand side with its sparse Jacobian, as the <see cref="ImplicitStepper"/> needs it. Safe to share.
/// </summary>
internal sealed class ImplicitSystem
{
    // These are rough costs in vector instructions: of a node that is interpreted, and of a product in a sparse matrix.
    private const double NodeCost = 10,
        ProductCost = 4;

    public ImplicitSystem(Expr[] derivatives)
    {
        List<int>[] rowsOf = Array.ConvertAll(derivatives, _ => new List<int>());
        for (int row = 0; row < derivatives.Length; row++)
        {
            foreach (int column in Expr.Leaves([derivatives[row]], Op.State))
                rowsOf[column].Add(row);
        }
        List<Expr> entries = [];
        List<(int, int)> places = [];
        for (int column = 0; column < derivatives.Length; column++)
        {
            entries.AddRange(Derivative.ByState([.. rowsOf[column].Select(row => derivatives[row])], column));
            places.AddRange(rowsOf[column].Select(row => (row, column)));
        }
        (Rates, Jacobian, Lu) = (new Formula(derivatives), new Formula([.. entries]), new(derivatives.Length, places));

        const int Order = ImplicitStepper.Order,
            EulerSteps = Order * (Order + 1) / 2;
        double own =
            NodeCost * (EulerSteps * Expr.InOrder(derivatives).Count + Expr.InOrder(entries).Count)
            + ProductCost * (EulerSteps * Lu.Count + Order * Lu.Products);
        RelativeCost = own / RungeKutta.Of(Solver.Rk45).Instructions(derivatives);
    }

    public Formula Rates { get; }

    /// <summary>The entries of the Jacobian that are not always zero.</summary>
    public Formula Jacobian { get; }

    public SparseLu Lu { get; }

    /// <summary>About how many explicit steps take as long as an implicit one.</summary>
    public double RelativeCost { get; }
}
