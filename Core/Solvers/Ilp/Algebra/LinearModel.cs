using System.Runtime.InteropServices;

namespace WaterOpt.Core.Solvers.Ilp.Algebra;

internal record struct Column(Label Label, double Lower, double Upper, bool IsBinary, double CostRs = 0);

/// <summary>The row's terms add up to at most <paramref name="Limit"/>, or to exactly that.</summary>
internal readonly record struct Row(Label Label, int FirstTerm, int TermCount, double Limit, bool IsEquation);

/// <summary>A mixed-integer programme that minimises rupees, in a form that any back end or file can take.</summary>
internal sealed class LinearModel
{
    // Column 0 is fixed at 1. It carries the constant cost, which MPS readers disagree about, and rows that have no
    // variable.
    private const int One = 0;

    // What is left of terms that should cancel.
    private const double RoundingNoise = 1e-13;

    private readonly List<Column> columns = [new(new Label("one"), 1, 1, IsBinary: false)];
    private readonly List<Row> rows = [];
    private readonly List<Term> terms = [];
    private readonly Budget budget;

    public LinearModel(Budget budget) => this.budget = budget;

    public IReadOnlyList<Column> Columns => columns;

    public IReadOnlyList<Row> Rows => rows;

    public ReadOnlySpan<Term> TermsOf(Row row) => CollectionsMarshal.AsSpan(terms).Slice(row.FirstTerm, row.TermCount);

    /// <summary>
    /// The same numbers as <see cref="TermsOf"/>, by column; each column's entries start at its place in Starts.
    /// </summary>
    public (int[] Starts, int[] Rows, double[] Coefficients) ByColumn()
    {
        var starts = new int[columns.Count + 1];
        terms.ForEach(term => starts[term.Column + 1]++);
        for (var column = 0; column < columns.Count; column++)
        {
            starts[column + 1] += starts[column];
        }

        var (next, rowOf, coefficients) = (starts.ToArray(), new int[terms.Count], new double[terms.Count]);
        for (var row = 0; row < rows.Count; row++)
        {
            foreach (var term in TermsOf(rows[row]))
            {
                var place = next[term.Column]++;
                (rowOf[place], coefficients[place]) = (row, term.Coefficient);
            }
        }

        return (starts, rowOf, coefficients);
    }

    public Linear Continuous(Label label, double lower, double upper) =>
        Add(new Column(label, lower, upper, IsBinary: false));

    public Linear Binary(Label label, bool mayBeZero = true, bool mayBeOne = true) =>
        Add(new Column(label, mayBeZero ? 0 : 1, mayBeOne ? 1 : 0, IsBinary: true));

    /// <summary>A variable from 0 to 1 that is binary if <paramref name="whole"/>.</summary>
    public Linear Share(Label label, bool whole) => Add(new Column(label, 0, 1, whole));

    public void Charge(Linear costRs)
    {
        var all = CollectionsMarshal.AsSpan(columns);
        all[One].CostRs += costRs.Constant;
        foreach (var term in costRs.Terms)
        {
            all[term.Column].CostRs += term.Coefficient;
        }
    }

    public double CostRsAt(double[] values) => columns.Select((column, index) => column.CostRs * values[index]).Sum();

    public double LargestCoefficient() => terms.Select(term => Math.Abs(term.Coefficient)).DefaultIfEmpty().Max();

    /// <summary>Moves the values into their bounds, and says whether they then satisfy every row.</summary>
    public bool Accepts(double[] values, double tolerance)
    {
        for (var column = 0; column < values.Length; column++)
        {
            values[column] = Math.Clamp(values[column], columns[column].Lower, columns[column].Upper);
        }

        return rows.TrueForAll(row =>
        {
            var excess = new Linear(TermsOf(row).ToArray(), -row.Limit).ValueAt(values);
            return (row.IsEquation ? Math.Abs(excess) : excess) <= tolerance;
        });
    }

    /// <summary>Adds the constraint, unless the bounds of its variables already imply it.</summary>
    public void Require(Label label, Relation relation)
    {
        var first = terms.Count;
        AppendMerged(relation.Excess.Terms.ToArray());
        var (least, most, limit) = (0.0, 0.0, 0 - relation.Excess.Constant);
        foreach (var (column, coefficient) in CollectionsMarshal.AsSpan(terms)[first..])
        {
            var (atLower, atUpper) = (coefficient * columns[column].Lower, coefficient * columns[column].Upper);
            least += Math.Min(atLower, atUpper);
            most += Math.Max(atLower, atUpper);
        }

        if (most <= limit && (!relation.IsEquation || least >= limit))
        {
            terms.RemoveRange(first, terms.Count - first);
        }
        else
        {
            if (terms.Count == first)
            {
                terms.Add(new Term(One, 1));
                limit += 1;
            }

            rows.Add(new Row(label, first, terms.Count - first, limit, relation.IsEquation));
        }

        budget.Check(columns.Count + rows.Count, terms.Count);
    }

    private Linear Add(Column column)
    {
        columns.Add(column);
        budget.Check(columns.Count + rows.Count, terms.Count);
        return new Linear([new Term(columns.Count - 1, 1)], 0);
    }

    private void AppendMerged(Term[] unmerged)
    {
        Array.Sort(unmerged, (left, right) => left.Column.CompareTo(right.Column));
        for (var index = 0; index < unmerged.Length; )
        {
            var (column, sum, size) = (unmerged[index].Column, 0.0, 0.0);
            for (; index < unmerged.Length && unmerged[index].Column == column; index++)
            {
                sum += unmerged[index].Coefficient;
                size += Math.Abs(unmerged[index].Coefficient);
            }

            if (Math.Abs(sum) > RoundingNoise * size)
            {
                terms.Add(new Term(column, sum));
            }
        }
    }
}
