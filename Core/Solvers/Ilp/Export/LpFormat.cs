using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Solvers.Ilp.Algebra;

namespace WaterOpt.Core.Solvers.Ilp.Export;

internal static class LpFormat
{
    // Four of the longest terms keep a line under the 255 characters that every reader takes.
    private const int TermsPerLine = 4;

    public static IEnumerable<string> Lines(LinearModel model) =>
        new IEnumerable<string>[]
        {
            ["Minimize"],
            Wrapped(model, "cost", model.Columns.Select((column, index) => new Term(index, column.CostRs)), ""),
            ["Subject To"],
            model.Rows.SelectMany(row =>
                Wrapped(
                    model,
                    row.Label.ToString(),
                    model.TermsOf(row).ToArray(),
                    InvariantText.Of($" {(row.IsEquation ? "=" : "<=")} {row.Limit}")
                )
            ),
            ["Bounds"],
            model.Columns.Select(column => InvariantText.Of($" {column.Lower} <= {column.Label} <= {column.Upper}")),
            // Not "Binaries", under which some readers forget that a variable is fixed.
            ["Generals"],
            model.Columns.Where(column => column.IsBinary).Select(column => $" {column.Label}"),
            ["End"],
        }.SelectMany(section => section);

    private static IEnumerable<string> Wrapped(LinearModel model, string name, IEnumerable<Term> terms, string ending)
    {
        var chunks = terms.Chunk(TermsPerLine).ToList();
        return chunks.Select(
            (chunk, index) =>
                string.Concat([
                    index == 0 ? $" {name}:" : "  ",
                    .. chunk.Select(Text),
                    index == chunks.Count - 1 ? ending : "",
                ])
        );

        string Text(Term term) =>
            InvariantText.Of(
                $" {(term.Coefficient < 0 ? '-' : '+')} {Math.Abs(term.Coefficient)} {model.Columns[term.Column].Label}"
            );
    }
}
