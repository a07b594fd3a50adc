namespace WaterOpt.Pipeline.Statuses;

/// <summary>How far a portfolio run has got. The counts rise page by page.</summary>
public sealed record PortfolioStatus
{
    public int FormatVersion { get; init; } = 1;

    public required string Run { get; init; }

    public required string Prefix { get; init; }

    public PortfolioState State { get; init; }

    public DateTimeOffset Started { get; init; }

    public DateTimeOffset? Finished { get; init; }

    public int Schemes { get; init; }

    /// <summary>Schemes whose last run stands, as nothing that it depends on had changed.</summary>
    public int Skipped { get; init; }

    public int NeedAttention { get; init; }

    /// <summary>Where its page and workbook are among the reports, once it has ended.</summary>
    public required string Folder { get; init; }

    /// <summary>Why it did not complete.</summary>
    public string? Reason { get; init; }

    /// <summary>The id of its orchestration, for finding it in the task hub.</summary>
    public required string Instance { get; init; }
}

public enum PortfolioState
{
    Running,
    Completed,
    Cancelled,
    Failed,
}
