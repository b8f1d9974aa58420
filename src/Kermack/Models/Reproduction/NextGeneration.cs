namespace Kermack.Models;

/// <summary>
/// The model linearised in its infected compartments: x' = (F - V) x, where F holds new infections and V all other
/// flows. The reproduction number is the largest eigenvalue of F V^-1, and the growth rate that of F - V.
/// </summary>
internal sealed class NextGeneration
{
    private readonly InfectionStructure infection;
    private readonly int size;
    private readonly int[] infected,
        infectiousColumns;
    private readonly Formula jacobians,
        infections;

    public NextGeneration(InfectionStructure infection, Expr[] rightHandSide)
    {
        (size, this.infection) = (rightHandSide.Length, infection);
        infected = infection.Infected;
        int n = infected.Length;
        Expr[] arrivals = Array.ConvertAll(infected, infection.RateInto);
        Expr[] rates = WithBystanders([.. arrivals, .. Array.ConvertAll(infected, i => rightHandSide[i])]);
        var entries = new Expr[2 * n * n];
        for (int column = 0; column < n; column++)
        {
            Expr[] derivatives = Derivative.ByState(rates, infected[column]);
            for (int row = 0; row < 2 * n; row++)
                entries[row * n + column] = derivatives[row];
        }
        jacobians = new Formula(entries);
        infectiousColumns =
        [
            .. Enumerable
                .Range(0, n)
                .Where(column => Enumerable.Range(0, n).Any(row => !entries[row * n + column].IsZero))
                .DefaultIfEmpty(),
        ];
        infections = new Formula([Expr.Sum(arrivals)]);
        UsedParameters = Expr.Leaves(entries, Op.Parameter);
        IgnoresInfected = Expr.Leaves(entries, Op.State).All(i => i < size);
    }

    /// <summary>Whether Rt is the same however many are infected, given the other compartments.</summary>
    public bool IgnoresInfected { get; }

    // From one person to the next is two steps where a vector comes between.
    private int StepsInGeneration => infection.IsVectorBorne ? 2 : 1;

    /// <summary>The parameters on which the reproduction number and the growth rate depend.</summary>
    public HashSet<int> UsedParameters { get; }

    /// <summary>
    /// R0: the reproduction number when everyone is still susceptible. NaN if there is none.
    /// </summary>
    public Dual BasicNumber(ReadOnlySpan<Dual> initial, ReadOnlySpan<Dual> parameters) =>
        Number(ReturnHome(initial, everyone: true), parameters, 0);

    /// <summary>
    /// The share of the susceptible who must be immune for the reproduction number to be 1. It is 1 - 1/R0
    /// where people infect each other directly, but not where a vector comes between.
    /// </summary>
    public Dual HerdImmunity(ReadOnlySpan<Dual> initial, ReadOnlySpan<Dual> parameters)
    {
        Dual[] free = ReturnHome(initial, everyone: true),
            values = parameters.ToArray();
        Dual r0 = Number(free, values, 0);
        if (!(r0.Value > 1) || double.IsInfinity(r0.Value))
            return r0.Value <= 1 ? 0
                : r0.Value > 1 ? 1
                : double.NaN;

        Dual With(Dual immune)
        {
            Dual[] state = [.. free];
            for (int i = 0; i < state.Length; i++)
            {
                if (!infection.Susceptible.Contains(i))
                    continue;
                int entered = Array.Find(infection.Infections, flow => flow.From == i)?.To ?? infected[0];
                state[entered] += state[i] * immune;
                state[i] *= 1 - immune;
            }
            return EffectiveNumber(state, values, 0);
        }

        // Newton's method is run on log R against log(1 - share), which is a straight line for both direct and
        // vector-borne spread.
        double share = 1 - 1 / r0.Value;
        for (int iteration = 0; iteration < 50; iteration++)
        {
            Dual reached = With(share);
            double derivative = With(new Dual(share, 1)).Derivative - reached.Derivative;
            if (Math.Abs(reached.Value - 1) < 1e-9)
                return new Dual(share, -reached.Derivative / derivative);
            share = 1 - (1 - share) * Math.Exp(Math.Log(reached.Value) * reached.Value / (derivative * (1 - share)));
        }
        return double.NaN;
    }

    /// <summary>Rt: the reproduction number with the susceptibles that are left in this state.</summary>
    public Dual EffectiveNumber(ReadOnlySpan<Dual> state, ReadOnlySpan<Dual> parameters, double time) =>
        Number(WithoutInfected(state), parameters, time);

    /// <summary>The growth rate at the origin.</summary>
    /// <param name="mode">
    /// Receives the dominant eigenvector: the shares into which the infected compartments settle during that growth.
    /// </param>
    public Dual EarlyGrowth(ReadOnlySpan<Dual> initial, ReadOnlySpan<Dual> parameters, Span<Dual> mode) =>
        Growth(ReturnHome(initial, everyone: false), parameters, 0, mode);

    /// <summary>The rate at which infections would grow if this state's susceptibles and parameters held.</summary>
    public Dual Growth(ReadOnlySpan<Dual> state, ReadOnlySpan<Dual> parameters, double time) =>
        Growth(WithoutInfected(state), parameters, time, new Dual[infected.Length]);

    /// <summary>For each infected compartment, the rate at which one person leaves that stage at the origin.</summary>
    public double[] ExitRates(ReadOnlySpan<Dual> initial, ReadOnlySpan<Dual> parameters)
    {
        Dual[] both = jacobians.Evaluate(ReturnHome(initial, everyone: true), parameters, 0);
        int n = infected.Length;
        var rates = new double[n];
        for (int i = 0; i < n; i++)
        {
            int[] own = infection.Homes[infected[i]];
            for (int j = 0; j < n; j++)
            {
                // Travel or ageing leads to the same stage in another town or group.
                bool isElsewhere = own is [int home] && infection.Homes[infected[j]] is [int other] && other != home;
                if (j == i || isElsewhere)
                    rates[i] += both[j * n + i].Value - both[(n + j) * n + i].Value;
            }
        }
        return rates;
    }

    /// <summary>The mean and standard deviation of the time from one infection to the next, at the origin.</summary>
    public (double Mean, double Sd) GenerationTime(ReadOnlySpan<Dual> initial, ReadOnlySpan<Dual> parameters)
    {
        // Discounting each infection at a rate s gives R(s) = R0 E[exp(-s T)], where T is the generation time. So the
        // mean of T is -d log R / ds at zero, and its variance the second derivative. Both are taken by central
        // differences.
        Dual[] free = ReturnHome(initial, everyone: true);
        double step = 1e-3 * ExitRates(initial, parameters).DefaultIfEmpty().Min(),
            below = Math.Log(Number(free, parameters, 0, -step).Value),
            at = Math.Log(Number(free, parameters, 0).Value),
            above = Math.Log(Number(free, parameters, 0, step).Value);
        return (
            StepsInGeneration * (below - above) / (2 * step),
            Math.Sqrt(StepsInGeneration * (below - 2 * at + above)) / step
        );
    }

    /// <summary>
    /// The mean of <see cref="GenerationTime"/>, to full precision. The parameters must have no derivatives.
    /// </summary>
    public double MeanGenerationTime(ReadOnlySpan<Dual> initial, ReadOnlySpan<Dual> parameters)
    {
        double exact = -StepsInGeneration * Dual.Log(Discounted(initial, parameters, new Dual(0, 1))).Derivative;
        // Like strains or towns that never meet give a repeated eigenvalue, which has no derivative.
        return exact > 0 ? exact : GenerationTime(initial, parameters).Mean;
    }

    /// <summary>R0, with each infection discounted at this rate for the time that it takes to come.</summary>
    public Dual Discounted(ReadOnlySpan<Dual> initial, ReadOnlySpan<Dual> parameters, Dual rate) =>
        Number(ReturnHome(initial, everyone: true), parameters, 0, rate);

    /// <summary>The same people, had there been no infection or vaccination.</summary>
    public Dual[] InfectionFree(ReadOnlySpan<Dual> initial) => ReturnHome(initial, everyone: true)[..size];

    private Dual Growth(Dual[] diseaseFree, ReadOnlySpan<Dual> parameters, double time, Span<Dual> mode) =>
        Linearise(diseaseFree, parameters, time) is { } both
            ? PerronRoot.Find(both.AsSpan(mode.Length * mode.Length), mode)
            : double.NaN;

    /// <returns>
    /// The matrices F and F - V, one after the other. It is null if infections are not proportional to a small number
    /// of infected, as with I^1.2.
    /// </returns>
    private Dual[]? Linearise(Dual[] diseaseFree, ReadOnlySpan<Dual> parameters, double time)
    {
        Dual[] both = jacobians.Evaluate(diseaseFree, parameters, time);
        double total = 0;
        foreach (Dual entry in both.AsSpan(0, both.Length / 2))
            total += entry.Value;
        if (total != 0)
            return double.IsFinite(total) ? both : null;
        Dual[] seeded = [.. diseaseFree];
        foreach (int i in infected)
            seeded[i] = 1;
        bool spreads =
            infections.Evaluate(seeded, parameters, time)[0].Value
            > infections.Evaluate(diseaseFree, parameters, time)[0].Value;
        return infected.Length == 0 || spreads ? null : both;
    }

    private Dual Number(Dual[] diseaseFree, ReadOnlySpan<Dual> parameters, double time, Dual discount = default)
    {
        int n = infected.Length;
        if (Linearise(diseaseFree, parameters, time) is not { } both)
            return double.NaN;
        Span<Dual> f = both.AsSpan(0, n * n),
            v = both.AsSpan(n * n);
        for (int i = 0; i < v.Length; i++)
            v[i] = f[i] - v[i];
        for (int k = 0; k < n; k++)
            v[k * n + k] += discount;

        // Gauss-Jordan turns F into V^-1 F, which has the same eigenvalues. V is an M-matrix, so needs no pivoting.
        for (int k = 0; k < n; k++)
        {
            Dual pivot = v[k * n + k];
            if (!(pivot.Value > 0))
                return pivot.Value == 0 ? double.PositiveInfinity : double.NaN;
            for (int j = 0; j < n; j++)
                (v[k * n + j], f[k * n + j]) = (v[k * n + j] / pivot, f[k * n + j] / pivot);
            for (int i = 0; i < n; i++)
            {
                Dual factor = v[i * n + k];
                for (int j = 0; j < n && i != k && factor != default; j++)
                {
                    v[i * n + j] -= factor * v[k * n + j];
                    f[i * n + j] -= factor * f[k * n + j];
                }
            }
        }
        foreach (ref Dual entry in f)
            entry = entry.Value is < 0 and > -1e-12 ? entry with { Value = 0 } : entry;
        // Only the infectious have a column that is not zero, so their rows and columns hold the largest eigenvalue.
        int[] kept = infectiousColumns;
        var reduced = new Dual[kept.Length * kept.Length];
        for (int i = 0; i < reduced.Length; i++)
            reduced[i] = f[kept[i / kept.Length] * n + kept[i % kept.Length]];
        return PerronRoot.Find(reduced, stackalloc Dual[kept.Length]);
    }

    // Rt is taken with the infected set aside, but they still count in a total such as S + I + R by which a rate is
    // divided. So each has a second state, after the model's own, that only such totals see.
    private Expr[] WithBystanders(Expr[] rates)
    {
        Expr WithSecondState(Expr leaf) =>
            leaf.Op == Op.State && Array.IndexOf(infected, leaf.Index) is >= 0 and int k
                ? leaf + Expr.State(size + k)
                : leaf;

        return Expr.Map<Expr>(rates, (node, parts) =>
        {
            if (node.Op == Op.Divide && Expr.Leaves([parts[1]], Op.State).Overlaps(infection.Susceptibility.Naive))
                parts[1] = node.Arguments[1].With(WithSecondState);
            return parts.Length == 0 ? node : Expr.Apply(node.Op, parts);
        });
    }

    private Dual[] Padded(ReadOnlySpan<Dual> state)
    {
        var padded = new Dual[size + infected.Length];
        state[..size].CopyTo(padded);
        return padded;
    }

    private Dual[] WithoutInfected(ReadOnlySpan<Dual> state)
    {
        Dual[] free = Padded(state);
        for (int k = 0; k < infected.Length; k++)
            (free[size + k], free[infected[k]]) = (free[infected[k]], 0);
        return free;
    }

    // People whose compartment serves several groups go back to them in proportion to their sizes.
    private Dual[] ReturnHome(ReadOnlySpan<Dual> state, bool everyone)
    {
        Dual[] free = Padded(state);
        for (int i = 0; i < size; i++)
        {
            int[] homes = infection.Homes[i];
            bool returns = (everyone && homes.Length > 0) || Array.IndexOf(infected, i) >= 0;
            if (!returns || (homes is [int own] && own == i))
                continue;
            Dual total = 0;
            foreach (int home in homes)
                total += state[home];
            foreach (int home in homes)
                free[home] +=
                    state[i] * (homes.Length > 1 && total.Value > 0 ? state[home] / total : 1.0 / homes.Length);
            free[i] = 0;
        }
        return free;
    }
}
