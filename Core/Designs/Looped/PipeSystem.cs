using CSparse;
using CSparse.Double;
using CSparse.Double.Factorization;
using CSparse.Ordering;
using CSparse.Storage;
using WaterOpt.Core.Hydraulics;

namespace WaterOpt.Core.Designs.Looped;

/// <param name="UnitLossM">The head that it loses at 1 L/s.</param>
internal readonly record struct Pipe(int From, int To, double UnitLossM);

/// <param name="FlowsLps">From each pipe's start to its end.</param>
/// <param name="HeadsM">The nodes', then the sources'.</param>
internal sealed record Balance(double[] FlowsLps, double[] HeadsM);

/// <summary>
/// The verifier's own hydraulics: Newton's method on plain pipes between nodes, numbered first, and sources.
/// </summary>
internal sealed class PipeSystem
{
    private const int MostIterations = 200;

    // A still pipe has no slope. This share of the steepest stands in for it, and keeps the matrix well conditioned.
    private const double LeastSlopeShare = 1e-10;

    private readonly Pipe[] pipes;
    private readonly double[] demandsLps;
    private readonly double[] sourceHeadsM;
    private readonly CompressedColumnStorage<double> matrix;
    private readonly List<(int Pipe, int Entry, int Sign)> terms = [];
    private int[]? ordering;

    public PipeSystem(Pipe[] pipes, double[] demandsLps, double[] sourceHeadsM)
    {
        (this.pipes, this.demandsLps, this.sourceHeadsM) = (pipes, demandsLps, sourceHeadsM);
        var cells = pipes.Index().SelectMany(pipe => CellsOf(pipe.Index, pipe.Item)).ToList();
        var pattern = cells.Select(cell => (cell.Row, cell.Column, 1.0));
        matrix = SparseMatrix.OfIndexed(demandsLps.Length, demandsLps.Length, pattern);
        foreach (var (pipe, row, column) in cells)
        {
            var entry = Array.IndexOf(matrix.RowIndices, row, matrix.ColumnPointers[column]);
            terms.Add((pipe, entry, row == column ? 1 : -1));
        }
    }

    /// <returns>Null if it does not settle.</returns>
    public Balance? Solve()
    {
        // A metre of loss in every pipe is a start of the right size, whatever the pipes are.
        double[] flowsLps = [.. pipes.Select(pipe => Math.Pow(pipe.UnitLossM, -1 / Formulas.FlowExponent))];
        double[] headsM = [.. demandsLps.Select(_ => sourceHeadsM.Max()), .. sourceHeadsM];
        return Settle(new Balance(flowsLps, headsM), shut: -1, toleranceM: 1e-10);
    }

    /// <param name="shut">A pipe without which every node still has a source.</param>
    public Balance? SolveWithout(int shut, Balance open)
    {
        var start = new Balance([.. open.FlowsLps], [.. open.HeadsM]);
        start.FlowsLps[shut] = 0;
        return Settle(start, shut, toleranceM: 1e-4);
    }

    private IEnumerable<(int Pipe, int Row, int Column)> CellsOf(int index, Pipe pipe)
    {
        var nodes = new[] { pipe.From, pipe.To }.Where(end => end < demandsLps.Length).ToList();
        return nodes.SelectMany(row => nodes.Select(column => (index, row, column)));
    }

    private Balance? Settle(Balance balance, int shut, double toleranceM)
    {
        var (flowsLps, headsM) = balance;
        var slopes = new double[pipes.Length];
        var errorsM = new double[pipes.Length];
        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            foreach (var (index, pipe) in pipes.Index())
            {
                var lossPerLps = pipe.UnitLossM * Math.Pow(Math.Abs(flowsLps[index]), Formulas.FlowExponent - 1);
                var fallM = headsM[pipe.From] - headsM[pipe.To];
                slopes[index] = Formulas.FlowExponent * lossPerLps;
                errorsM[index] = index == shut ? 0 : fallM - (lossPerLps * flowsLps[index]);
            }

            // Both tolerances grow with the numbers, as rounding does.
            var allowedM = toleranceM * (1 + (headsM.Max(Math.Abs) / 1000));
            var allowedLps = toleranceM * (1e-3 + (flowsLps.Max(Math.Abs) / 100));
            var surplusesLps = Surpluses(flowsLps);
            if (errorsM.All(error => Math.Abs(error) <= allowedM) && surplusesLps.All(IsBalanced))
            {
                return balance;
            }

            if (!slopes.All(double.IsFinite))
            {
                return null;
            }

            var leastSlope = Math.Max(1e-12, LeastSlopeShare * slopes.Max());
            double[] conductances =
            [
                .. slopes.Select((slope, pipe) => pipe == shut ? 0 : 1 / Math.Max(slope, leastSlope)),
            ];
            Correct(balance, conductances, errorsM);

            bool IsBalanced(double surplusLps) => Math.Abs(surplusLps) <= allowedLps;
        }

        return null;
    }

    private void Correct(Balance balance, double[] conductances, double[] errorsM)
    {
        var (flowsLps, headsM) = balance;
        for (var pipe = 0; pipe < pipes.Length; pipe++)
        {
            flowsLps[pipe] += conductances[pipe] * errorsM[pipe];
        }

        Array.Clear(matrix.Values);
        foreach (var (pipe, entry, sign) in terms)
        {
            matrix.Values[entry] += sign * conductances[pipe];
        }

        var risesM = new double[headsM.Length];
        if (demandsLps.Length > 0)
        {
            ordering ??= AMD.Generate(matrix, ColumnOrdering.MinimumDegreeAtPlusA);
            SparseCholesky.Create(matrix, ordering).Solve(Surpluses(flowsLps), risesM);
        }

        foreach (var (index, pipe) in pipes.Index())
        {
            flowsLps[index] += conductances[index] * (risesM[pipe.From] - risesM[pipe.To]);
        }

        for (var node = 0; node < demandsLps.Length; node++)
        {
            headsM[node] += risesM[node];
        }
    }

    /// <summary>What flows into each node and is not drawn there.</summary>
    private double[] Surpluses(double[] flowsLps)
    {
        var inflowsLps = new double[demandsLps.Length + sourceHeadsM.Length];
        foreach (var (index, pipe) in pipes.Index())
        {
            inflowsLps[pipe.From] -= flowsLps[index];
            inflowsLps[pipe.To] += flowsLps[index];
        }

        return [.. demandsLps.Select((demandLps, node) => inflowsLps[node] - demandLps)];
    }
}
