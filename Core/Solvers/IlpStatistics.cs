using System.Text.Json.Serialization;

namespace WaterOpt.Core.Solvers;

/// <param name="Nodes">Branch-and-bound nodes; null where the back end does not say.</param>
/// <param name="BoundRs">The proven lower bound on the cost; null where there is none.</param>
/// <param name="RelaxationRs">The optimum of the LP relaxation, when asked for.</param>
public sealed record IlpStatistics(
    IlpBackEnd BackEnd,
    int Variables,
    int BinaryVariables,
    int Constraints,
    long? Nodes,
    [property: JsonPropertyName("bound")] double? BoundRs,
    [property: JsonPropertyName("relaxation")] double? RelaxationRs
);
