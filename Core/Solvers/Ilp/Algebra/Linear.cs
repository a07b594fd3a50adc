namespace WaterOpt.Core.Solvers.Ilp.Algebra;

internal readonly record struct Term(int Column, double Coefficient);

/// <summary>
/// A constant plus multiples of variables, so that constraints read as the paper writes them. The default is 0.
/// </summary>
internal readonly struct Linear(Term[]? terms, double constant)
{
    /// <summary>A variable may appear more than once.</summary>
    public ReadOnlySpan<Term> Terms => terms;

    public double Constant => constant;

    public static implicit operator Linear(double constant) => new(null, constant);

    public static Linear operator +(Linear left, Linear right) =>
        new([.. left.Terms, .. right.Terms], left.Constant + right.Constant);

    public static Linear operator -(Linear left, Linear right) => left + (-1 * right);

    public static Linear operator *(double factor, Linear expression)
    {
        var scaled = expression.Terms.ToArray();
        foreach (ref var term in scaled.AsSpan())
        {
            term = term with { Coefficient = factor * term.Coefficient };
        }

        return new Linear(scaled, factor * expression.Constant);
    }

    public static Relation operator <=(Linear left, Linear right) => new(left - right, IsEquation: false);

    public static Relation operator >=(Linear left, Linear right) => right <= left;

    public static Linear Sum(IEnumerable<Linear> parts)
    {
        var (all, sum) = (new List<Term>(), 0.0);
        foreach (var part in parts)
        {
            all.AddRange(part.Terms);
            sum += part.Constant;
        }

        return new Linear([.. all], sum);
    }

    public Relation Is(Linear other) => new(this - other, IsEquation: true);

    /// <param name="values">By column.</param>
    public double ValueAt(double[] values)
    {
        var value = constant;
        foreach (var term in Terms)
        {
            value += term.Coefficient * values[term.Column];
        }

        return value;
    }
}

/// <summary>Says that <paramref name="Excess"/> is at most 0, or exactly 0.</summary>
internal readonly record struct Relation(Linear Excess, bool IsEquation);
