using System.Text.Json;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers.Ilp.Algebra;

namespace WaterOpt.Core.Solvers.Ilp.Export;

public enum ModelFormat
{
    /// <summary>Free MPS.</summary>
    Mps,

    /// <summary>CPLEX's LP format.</summary>
    Lp,
}

/// <summary>
/// Writes a model for other solvers, with its objective in rupees. OR-Tools' own writers keep six digits, which moves a
/// head by millimetres and a cost by rupees; these keep every one.
/// </summary>
public static class IlpExport
{
    // Some readers refuse long lines, comments included.
    private const int LongestId = 16;

    public static IReadOnlyList<string> ModelNames { get; } = [.. IlpSolver.All.Select(solver => solver.Name)];

    /// <returns>Null, or why nothing was written.</returns>
    public static Diagnostic? Write(
        Network network,
        HeadlossTables tables,
        string modelName,
        ModelFormat format,
        TextWriter writer,
        CancellationToken cancellation
    )
    {
        var solver = IlpSolver.All.FirstOrDefault(solver => solver.Name == modelName)
            ?? throw new ArgumentException($"There is no model '{modelName}'.", nameof(modelName));
        var budget = new Budget(TimeSpan.MaxValue, solver.MemoryBytes, cancellation);
        IlpProblem problem;
        LinearModel model;
        try
        {
            problem = new IlpProblem(network, tables, budget);
            model = new DesignModel(solver.Formulation, problem, budget).Model;
        }
        catch (InsufficientMemoryException)
        {
            return solver.TooLarge();
        }

        var comment = format == ModelFormat.Mps ? "* " : "\\ ";
        var lines = format == ModelFormat.Mps ? MpsFormat.Lines(model, modelName) : LpFormat.Lines(model);
        foreach (var line in Legend(problem, modelName).Select(text => comment + text).Concat(lines))
        {
            cancellation.ThrowIfCancellationRequested();
            writer.Write(line);
            writer.Write('\n');
        }

        return null;
    }

    private static IEnumerable<string> Legend(IlpProblem problem, string modelName)
    {
        var network = problem.Network;
        yield return $"WaterOpt {modelName}. The objective is in rupees. The numbers in names stand for these:";
        for (var node = 1; node < network.NodeCount; node++)
        {
            yield return InvariantText.Of(
                $"{node}: node {Quoted(network.NodeId(node))} and link {Quoted(network.LinkInto(node).Id)}"
            );
            foreach (var (index, stretch) in problem.Cut(node).Stretches.Index().Skip(1))
            {
                yield return InvariantText.Of(
                    $"{problem.StretchNumber(node, index)}: its stretch from {stretch.Start.ChainageM:0.###} m"
                );
            }
        }

        foreach (var (option, size) in network.Scheme.Catalogue.Index())
        {
            var name = size.Name is null ? "" : $" {Quoted(size.Name)}";
            yield return InvariantText.Of($"option {option}: {size.DiameterMm} mm{name}");
        }

        yield return InvariantText.Of($"option {network.Scheme.Catalogue.Count}: an existing pipe alone");
        foreach (var (index, kind) in problem.Breaks.Index())
        {
            yield return InvariantText.Of($"break {index}: {Quoted(kind.Name)}");
        }
    }

    // Escaped, so that no id can end its comment.
    private static string Quoted(string id) =>
        JsonSerializer.Serialize(id.Length > LongestId ? id[..LongestId] + "..." : id);
}
