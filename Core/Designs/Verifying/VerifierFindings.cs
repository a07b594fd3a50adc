using WaterOpt.Core.Diagnostics;

namespace WaterOpt.Core.Designs.Verifying;

/// <summary>What the verifier has found so far.</summary>
internal sealed class VerifierFindings
{
    public static readonly DiagnosticKind Incomplete = new(
        "design-incomplete",
        Severity.Error,
        "A design does not cover the scheme's pipes exactly once, or names a pipe or node that it lacks."
    );

    public static readonly DiagnosticKind BadPipe = new(
        "design-bad-pipe",
        Severity.Error,
        "A design lays a pipe of the wrong length, kind or order, or of a size that is not in the catalogue."
    );

    public static readonly DiagnosticKind LimitBroken = new(
        "design-breaks-limit",
        Severity.Error,
        "A design breaks a limit on headloss or speed."
    );

    public static readonly DiagnosticKind BadRole = new(
        "design-bad-role",
        Severity.Error,
        "A design has a primary or secondary pipe where there cannot be one."
    );

    public static readonly DiagnosticKind BadTank = new(
        "design-bad-tank",
        Severity.Error,
        "A design lacks a tank that it needs, or has one that is not allowed, too high, too low or without a price."
    );

    public static readonly DiagnosticKind BadPump = new(
        "design-bad-pump",
        Severity.Error,
        "A design has a pump that is not allowed or of the wrong power, or lacks a fixed one."
    );

    public static readonly DiagnosticKind LowPressure = new(
        "design-low-pressure",
        Severity.Error,
        "A design leaves a node, or a point along a pipe, below its minimum pressure."
    );

    public static readonly DiagnosticKind OverRating = new(
        "design-over-rating",
        Severity.Error,
        "A design has a pipe whose static pressure or surge is above what its rating allows."
    );

    public static readonly DiagnosticKind BadBreak = new(
        "design-bad-break",
        Severity.Error,
        "A design has a pressure break that is not on offer, is misplaced or gets too little head."
    );

    // Rounding in a limit's own formula, which the verifier and the tables evaluate in a different order.
    private const double RelativeTolerance = 1e-9;

    public List<Diagnostic> All { get; } = [];

    /// <summary>Written so that a value that is not a number is never within.</summary>
    public static bool IsWithin(double value, double least, double most) =>
        value >= least - (RelativeTolerance * Math.Abs(least)) && value <= most + (RelativeTolerance * Math.Abs(most));

    public void CheckPressure(string nodeId, double pressureM, double neededM)
    {
        if (!(pressureM >= neededM - Verifier.HeadToleranceM))
        {
            AtNode(LowPressure, nodeId, $"has {pressureM:0.######} m of pressure and needs {neededM:0.######} m.");
        }
    }

    public void AtPipe(DiagnosticKind kind, string id, InvariantText fault) =>
        All.Add(kind.At($"pipe {id}", $"Pipe {id} {InvariantText.Of(fault)}"));

    public void AtNode(DiagnosticKind kind, string id, InvariantText fault) =>
        All.Add(kind.At($"node {id}", $"Node {id} {InvariantText.Of(fault)}"));
}
