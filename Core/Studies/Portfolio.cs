using WaterOpt.Core.Results;

namespace WaterOpt.Core.Studies;

/// <summary>Every scheme below a prefix, after re-optimisation at today's rates.</summary>
public sealed record Portfolio(string Run, DateTimeOffset Started, string Prefix, IReadOnlyList<PortfolioRow> Rows)
{
    public int FormatVersion { get; init; } = 1;

    /// <summary>Where its own files are among the reports, such as "maharashtra/_portfolio/RUN".</summary>
    public string Folder { get; init; } = $"_portfolio/{Run}";
}

public sealed record PortfolioRow
{
    /// <summary>The upload's whole path.</summary>
    public required string File { get; init; }

    /// <summary>
    /// Where its runs are among the reports: the same as <see cref="File"/>, unless that is unsafe or too long there.
    /// </summary>
    public string Folder
    {
        get => field ?? File;
        init;
    }

    /// <summary>The scheme's newest run, whose report is at Folder/Run/report.html; null if it has none.</summary>
    public string? Run { get; init; }

    public required ResultStatus Status { get; init; }

    /// <summary>Nothing that it depends on had changed, so its last run stands.</summary>
    public bool Skipped { get; init; }

    /// <summary>The rates file that priced it; null for the scheme's own prices.</summary>
    public string? Rates { get; init; }

    public double? PreviousCostRs { get; init; }

    /// <summary>Null where there is no previous design, or it does not suit today's scheme or rates.</summary>
    public double? PreviousDesignAtTodaysRatesRs { get; init; }

    public double? CostRs { get; init; }

    /// <summary>What changed in its inputs and its design, in words.</summary>
    public IReadOnlyList<string> Changes { get; init; } = [];

    /// <summary>What an engineer should look at, in words.</summary>
    public IReadOnlyList<string> Attention { get; init; } = [];
}
