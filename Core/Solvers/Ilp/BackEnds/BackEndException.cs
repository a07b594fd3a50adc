namespace WaterOpt.Core.Solvers.Ilp.BackEnds;

/// <summary>A native solver gave up, as one may on a model whose numbers differ too much in size.</summary>
internal sealed class BackEndException(string message) : Exception(message);
