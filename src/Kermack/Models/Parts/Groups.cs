using System.Text;
using Kermack.Data;

namespace Kermack.Models;

/// <summary>The parts of a population, such as age bands, and the contacts between them.</summary>
public sealed class Groups
{
    // Survey matrices are noisy, so only a clear mismatch is worth a warning.
    private const double ReciprocityTolerance = 1.25;

    private readonly string[] names;
    private readonly double[][] contacts;

    /// <summary>Makes groups from a name, a number of people and a row of contacts for each.</summary>
    /// <param name="contacts">Row i holds the daily contacts of one person in group i with each group.</param>
    public Groups(IEnumerable<string> names, IEnumerable<double> populations, IEnumerable<IEnumerable<double>> contacts)
    {
        this.names = [.. names];
        this.contacts = [.. contacts.Select(row => row.ToArray())];
        Populations = [.. populations];
        CheckShape();
        Warnings = [.. CheckReciprocity()];
    }

    /// <summary>The names, in the order of the rows and columns of the contact matrix.</summary>
    public IReadOnlyList<string> Names => Array.AsReadOnly(names);

    /// <summary>The number of people in each group, which is above zero.</summary>
    public IReadOnlyList<double> Populations { get; }

    /// <summary>Holds <c>not-reciprocal</c> if two groups disagree on how often they meet; otherwise empty.</summary>
    public IReadOnlyList<Warning> Warnings { get; }

    /// <summary>Reads a table with the columns <c>group</c>, <c>population</c>, and contacts with each group.</summary>
    public static Groups Load(string path) => GroupsFile.Read(TextTable.Open(path));

    /// <summary>Like <see cref="Load"/>, for a file's content.</summary>
    /// <param name="name">What error messages call the file.</param>
    public static Groups FromBytes(byte[] bytes, string name = "groups") =>
        GroupsFile.Read(TextTable.FromBytes(bytes, name));

    /// <summary>Like <see cref="Load"/>, for a table's text.</summary>
    public static Groups Parse(string text, string name = "groups") => FromBytes(Encoding.UTF8.GetBytes(text), name);

    /// <summary>The daily contacts of one person in the first group with people in the second.</summary>
    public double Contacts(int person, int other) => contacts[person][other];

    internal int IndexOf(string name) => Array.IndexOf(names, name);

    private void CheckShape()
    {
        int count = names.Length;
        if (count is 0 or > ModelLimits.Groups)
            throw new InputException($"There are {count} groups, but a model takes from 1 to {ModelLimits.Groups}.");
        if (Populations.Count != count || contacts.Length != count || contacts.Any(row => row.Length != count))
            throw new InputException(
                $"With {count} groups there must be {count} populations and {count} x {count} contacts."
            );
        for (int i = 0; i < count; i++)
        {
            if (names[i].Length == 0 || names[i].Any(letter => letter is '[' or ']' or ',' or '='))
                throw new InputException($"'{names[i]}' cannot name a group. Use a name without [ ] , or =.");
            if (IndexOf(names[i]) < i)
                throw new InputException($"The group '{names[i]}' is given twice. Keep one row for it.");
            if (!(Populations[i] > 0) || double.IsInfinity(Populations[i]))
                throw new InputException(
                    $"The population of '{names[i]}' is {Numbers.Show(Populations[i])}; it must be above zero."
                );
            if (contacts[i].Any(number => !(number >= 0) || double.IsInfinity(number)))
                throw new InputException($"The contacts of '{names[i]}' must be numbers that are not negative.");
        }
    }

    // A contact has two ends, so N[i] C[i,j] should equal N[j] C[j,i].
    private IEnumerable<Warning> CheckReciprocity()
    {
        (double Ratio, int I, int J) worst = (ReciprocityTolerance, -1, -1);
        bool fitsTransposed = true;
        for (int i = 0; i < names.Length; i++)
        {
            for (int j = 0; j < names.Length; j++)
            {
                double ratio = Total(i, j) / Total(j, i);
                worst = ratio > worst.Ratio ? (ratio, i, j) : worst;
                double transposed = Populations[i] * contacts[j][i] / (Populations[j] * contacts[i][j]);
                fitsTransposed &= !(transposed > ReciprocityTolerance);
            }
        }
        if (worst is not (_, >= 0 and var a, var b))
            yield break;
        yield return new Warning(
            WarningCodes.NotReciprocal,
            $"The contact matrix gives '{names[a]}' {Numbers.Show(Total(a, b))} contacts a day with "
                + $"'{names[b]}', but {Numbers.Show(Total(b, a))} the other way. These are the same meetings, so the "
                + "groups' shares of infection may be wrong. "
                + (
                    fitsTransposed
                        ? "The matrix looks transposed: a row must hold the contacts of one person in that row's group."
                        : "Check the populations, or average the two totals."
                )
        );
    }

    private double Total(int person, int other) => Populations[person] * contacts[person][other];
}
