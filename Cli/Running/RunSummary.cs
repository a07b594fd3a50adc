using WaterOpt.Cli.Terminal;
using WaterOpt.Core.Designs;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Results;
using WaterOpt.Core.Studies;
using WaterOpt.Infrastructure.Reports;
using WaterOpt.Pipeline.Local;
using WaterOpt.Pipeline.Statuses;

namespace WaterOpt.Cli.Running;

/// <summary>Tells a person how one file's run ended.</summary>
internal sealed class RunSummary(SummaryWriter writer)
{
    private const int MaxErrors = 50;

    public async Task WriteAsync(string name, FinishedRun run)
    {
        var status = run.Status;
        var isCancelled = status.State == RunState.Cancelled;
        var result = isCancelled ? null : await run.ResultAsync(CancellationToken.None);
        writer.Heading($"{name}: {VerdictOn(status, result)}");
        if (result?.Cost is { } cost)
        {
            WriteCosts(result, cost);
        }

        if (result is not null && await run.ComparisonAsync(CancellationToken.None) is { } comparison)
        {
            WriteComparison(comparison);
        }

        if (!isCancelled)
        {
            var ofTheBase = result?.Diagnostics ?? [];
            WriteDiagnostics([.. status.Diagnostics.Except(ofTheBase), .. ofTheBase]);
        }

        writer.Line();
        if (status.Norms is not null)
        {
            writer.Line($"Norms:  {status.Norms}");
        }

        if (status.Rates is not null)
        {
            writer.Line($"Rates:  {status.Rates}");
        }

        writer.PointTo(status.Files.Contains("report.html") ? run.Folder + "report.html" : run.Folder);
    }

    private static string VerdictOn(SchemeStatus status, DesignResult? result)
    {
        var cost = Figures.Headline(status.Cost?.TotalRs ?? 0);
        var gap = Figures.Percent(result?.Solver?.Gap ?? 0);
        return status.State switch
        {
            RunState.Optimal => $"the least cost is {cost}, proven by {result?.Solver?.Name} and verified",
            RunState.Feasible when result?.Solver is { StoppedByTime: true } =>
                $"time ran out at {cost}, verified; a design up to {gap} cheaper may exist",
            RunState.Feasible => $"the best design found costs {cost}, verified, but not proven cheapest",
            RunState.Infeasible => "infeasible: no design can meet its limits",
            RunState.Invalid => "refused",
            RunState.TimedOut when result?.Solver is { StoppedByTime: false } =>
                "no design was found, and no proof that there is none",
            RunState.TimedOut => "time ran out with no design",
            RunState.Cancelled => "cancelled",
            RunState.Accepted => "sound; it applies to the schemes in and below its folder",
            _ => "failed",
        };
    }

    /// <summary>A variant that serves another need answers another question, so its extra cost is no saving.</summary>
    private static string Against(double costRs, double baseRs, bool isSameDuty)
    {
        var differenceRs = Math.Abs(costRs - baseRs);
        if (differenceRs < 0.5)
        {
            return "the same";
        }

        if (costRs > baseRs && isSameDuty)
        {
            return $"the base saves {Figures.Rupees(differenceRs)} ({Figures.Percent(differenceRs / costRs)})";
        }

        var share = baseRs > 0 ? $" ({Figures.Percent(differenceRs / baseRs)})" : "";
        var side = costRs > baseRs ? "above" : "below";
        return $"{Figures.Rupees(differenceRs)}{share} {side} the base";
    }

    private static string PerPerson(PerCapitaCost? perCapita) =>
        perCapita switch
        {
            null => "",
            { OfEstimate: true } =>
                $"the whole estimate comes to {Figures.Rupees(perCapita.CapitalCostRs)} for each person",
            _ => $"{Figures.Rupees(perCapita.CapitalCostRs)} of capital for each person",
        };

    private static SummaryRow RowOf(ComparisonRow row, ComparisonRow baseRow)
    {
        if (row.Cost is not { TotalRs: var costRs })
        {
            return new(row.Name, SummaryWriter.WordFor(row.Status));
        }

        List<string> remarks = [];
        if (baseRow.Cost is { TotalRs: var baseRs })
        {
            remarks.Add(Against(costRs, baseRs, row.SameDuty));
        }

        if (row.Status == ResultStatus.Feasible)
        {
            remarks.Add("not proven cheapest");
        }

        return new(row.Name, Figures.Rupees(costRs), string.Join(", ", remarks));
    }

    private void WriteCosts(DesignResult result, CostBreakdown cost)
    {
        List<SummaryRow> rows = [new("Pipes", Figures.Rupees(cost.PipesRs))];
        if (result.Tanks.Count > 0)
        {
            rows.Add(new("Tanks", Figures.Rupees(cost.TanksRs), Figures.Count(result.Tanks.Count, "tank")));
        }

        var breaks = result.Links.Sum(link => link.Breaks.Count);
        if (breaks > 0)
        {
            rows.Add(new("Breaks", Figures.Rupees(cost.PressureBreaksRs), Figures.Count(breaks, "pressure break")));
        }

        var pumps = result.Links.Count(link => link.Pump is not null);
        if (pumps > 0)
        {
            var firstBill = $"{Figures.Rupees(result.YearlyEnergyRs ?? 0)} in the first year";
            rows.Add(new("Pumps", Figures.Rupees(cost.PumpCapitalRs), Figures.Count(pumps, "pump")));
            rows.Add(new("Energy", Figures.Rupees(cost.PumpEnergyRs), firstBill));
        }

        rows.Add(new("Total", Figures.Rupees(cost.TotalRs), PerPerson(result.PerCapita)));
        writer.Table(rows);
    }

    private void WriteComparison(Comparison comparison)
    {
        var others = comparison.Rows.Skip(1).Take(SummaryWriter.MaxRows);
        writer.Table([.. others.Select(row => RowOf(row, comparison.Rows[0]))]);
        writer.More(comparison.Rows.Count - 1 - SummaryWriter.MaxRows);
    }

    private void WriteDiagnostics(List<Diagnostic> diagnostics)
    {
        var errors = diagnostics.Where(found => found.Severity == Severity.Error).Take(MaxErrors);
        var remarks = FinishedRun.Gravest(diagnostics.Where(found => found.Severity != Severity.Error));
        writer.List([.. errors.Concat(remarks).Select(TerminalText.LineOf)], diagnostics.Count);
    }
}
