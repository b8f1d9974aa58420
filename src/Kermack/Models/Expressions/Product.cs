namespace Kermack.Models;

/// <summary>One term of a sum: a number times whole powers of the atoms of an <see cref="Algebra"/>.</summary>
internal sealed class Product(double coefficient, SortedDictionary<int, int> powers)
{
    public double Coefficient => coefficient;

    public SortedDictionary<int, int> Powers => powers;

    /// <summary>Terms that differ only in their coefficients have the same key.</summary>
    public string Key { get; } = string.Join(' ', powers.Select(factor => $"{factor.Key}^{factor.Value}"));

    public static Product operator *(Product a, Product b)
    {
        SortedDictionary<int, int> both = new(a.Powers);
        foreach ((int atom, int power) in b.Powers)
        {
            if ((both[atom] = both.GetValueOrDefault(atom) + power) == 0)
                both.Remove(atom);
        }
        return new Product(a.Coefficient * b.Coefficient, both);
    }

    public Product With(double other) => new(other, powers);

    public Product Inverse() =>
        new(1 / coefficient, new(powers.ToDictionary(factor => factor.Key, factor => -factor.Value)));
}
