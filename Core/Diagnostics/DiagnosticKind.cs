namespace WaterOpt.Core.Diagnostics;

/// <summary>
/// A stable code and its meaning. Declare each as a static readonly field: the manual's list of codes is checked
/// against those.
/// </summary>
public sealed record DiagnosticKind(string Code, Severity Severity, string Meaning)
{
    public Diagnostic At(string location, string message) => new(Code, Severity, message, location);

    public Diagnostic At(string location, InvariantText message) => At(location, InvariantText.Of(message));
}
