using WaterOpt.Core.Designs;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Results;
using WaterOpt.Core.Studies;
using WaterOpt.Infrastructure.Reports;
using WaterOpt.Infrastructure.Storage;
using WaterOpt.Pipeline;
using WaterOpt.Pipeline.Inputs;
using WaterOpt.Pipeline.Runs;
using WaterOpt.Pipeline.Statuses;

namespace WaterOpt.Cli.Running;

/// <summary>Tells a person how each argument ended, in plain text.</summary>
/// <param name="outputFolder">As it was typed.</param>
internal sealed class Summary(Stream stream, IFileStore reports, string outputFolder) : IDisposable
{
    private const int MaxErrors = 50;
    private const int MaxRows = 30;

    private readonly StreamWriter writer = new(stream) { AutoFlush = true };
    private bool isFirst = true;

    /// <summary>Users' text must not be able to steer the terminal.</summary>
    public static string Printable(string text) =>
        text.Any(char.IsControl) ? string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter)) : text;

    public static string LineOf(Diagnostic found) =>
        $"{found.Severity.ToString().ToLowerInvariant()}{(found.Location.Length == 0 ? "" : $", {found.Location}")}: {found.Message} [{found.Code}]";

    public void WriteIgnored(Target litter) =>
        Heading($"{litter.Typed}: ignored, as its name marks it as a hidden, lock or temporary file");

    public async Task WriteAsync(TargetOutcome outcome)
    {
        var name = outcome.Target.Typed;
        if (outcome.Portfolio is { } portfolio)
        {
            await WritePortfolioAsync(name, portfolio);
        }
        else if (outcome.File?.Status is { } status)
        {
            await WriteRunAsync(name, status);
        }
        else if (outcome.File?.Problem is { } problem)
        {
            await Console.Error.WriteLineAsync(Printable($"{name}: {problem.Message}"));
        }
    }

    public void Dispose() => writer.Dispose();

    private static string Verdict(SchemeStatus status, DesignResult? result) =>
        status.State switch
        {
            RunState.Optimal =>
                $"the least cost is {Figures.Headline(status.Cost?.TotalRs ?? 0)}, proven by {result?.Solver?.Name} and verified",
            RunState.Feasible =>
                $"time ran out at {Figures.Headline(status.Cost?.TotalRs ?? 0)}, verified, and within {Figures.Percent(result?.Solver?.Gap ?? 0)} of the least cost",
            RunState.Infeasible => "infeasible: no design can meet its limits",
            RunState.Invalid => "refused",
            RunState.TimedOut => "time ran out with no design",
            RunState.Cancelled => "cancelled",
            RunState.Accepted => "sound; it applies to the schemes in and below its folder",
            _ => "failed",
        };

    /// <summary>A point of a sweep answers another question than the base does, so its extra cost is no saving.</summary>
    private static string Against(double costRs, double baseRs, bool isSwept) =>
        Math.Abs(costRs - baseRs) < 0.5 ? "the same"
        : costRs > baseRs && !isSwept
            ? $"the base saves {Figures.Rupees(costRs - baseRs)} ({Figures.Percent((costRs - baseRs) / costRs)})"
        : $"{Figures.Rupees(Math.Abs(costRs - baseRs))}{(baseRs > 0 ? $" ({Figures.Percent(Math.Abs(costRs - baseRs) / baseRs)})" : "")} {(costRs > baseRs ? "above" : "below")} the base";

    private static string Word(ResultStatus status) =>
        status == ResultStatus.TimedOut ? "timed out" : status.ToString().ToLowerInvariant();

    private async Task WriteRunAsync(string name, SchemeStatus status)
    {
        var run = ReportLayout.RunFolder(status.File, status.NewestRun);
        var result =
            status.State == RunState.Cancelled
                ? null
                : await reports.FindAsync<DesignResult>(run + RunFiles.ResultName, default);
        Heading($"{name}: {Verdict(status, result)}");
        if (result?.Cost is { } cost)
        {
            WriteCosts(result, cost);
        }

        if (
            result is not null
            && await reports.FindAsync<Comparison>(run + RunFiles.ComparisonName, default) is { } comparison
        )
        {
            WriteComparison(comparison);
        }

        if (status.State != RunState.Cancelled)
        {
            WriteDiagnostics([.. status.Diagnostics.Except(result?.Diagnostics ?? []), .. result?.Diagnostics ?? []]);
        }

        Line("");
        if (status.Rates is not null)
        {
            Line($"Rates:  {status.Rates}");
        }

        Line($"Report: {PathOf(status.Files.Contains("report.html") ? run + "report.html" : run)}");
    }

    private void WriteCosts(DesignResult result, CostBreakdown cost)
    {
        List<string[]> rows =
        [
            ["Pipes", Figures.Rupees(cost.PipesRs), ""],
        ];
        if (result.Tanks.Count > 0)
        {
            rows.Add(["Tanks", Figures.Rupees(cost.TanksRs), Figures.Count(result.Tanks.Count, "tank")]);
        }

        if (result.Links.Count(link => link.Pump is not null) is > 0 and var pumps)
        {
            rows.Add(["Pumps", Figures.Rupees(cost.PumpCapitalRs), Figures.Count(pumps, "pump")]);
            rows.Add([
                "Energy",
                Figures.Rupees(cost.PumpEnergyRs),
                $"{Figures.Rupees(result.YearlyEnergyRs ?? 0)} in the first year",
            ]);
        }

        rows.Add([
            "Total",
            Figures.Rupees(cost.TotalRs),
            result.PerCapita is { } head ? $"{Figures.Rupees(head.CapitalCostRs)} of capital for each person" : "",
        ]);
        Table(rows);
    }

    private void WriteComparison(Comparison comparison)
    {
        var baseRs = comparison.Rows[0].Cost?.TotalRs;
        Table([
            .. comparison
                .Rows.Skip(1)
                .Take(MaxRows)
                .Select(row =>
                    row.Cost is { TotalRs: var costRs }
                        ?
                        [
                            row.Name,
                            Figures.Rupees(costRs),
                            (baseRs is null ? "" : Against(costRs, baseRs.Value, row.Sweep.Count > 0))
                                + (row.Status == ResultStatus.Feasible ? ", not proven cheapest" : ""),
                        ]
                        : new[] { row.Name, Word(row.Status), "" }
                ),
        ]);
        More(comparison.Rows.Count - 1 - MaxRows);
    }

    private void WriteDiagnostics(List<Diagnostic> diagnostics)
    {
        List<Diagnostic> shown =
        [
            .. diagnostics.Where(found => found.Severity == Severity.Error).Take(MaxErrors),
            .. RunFiles.Gravest(diagnostics.Where(found => found.Severity != Severity.Error)),
        ];
        if (shown.Count > 0)
        {
            Line("");
        }

        foreach (var found in shown)
        {
            Line(LineOf(found));
        }

        More(diagnostics.Count - shown.Count);
    }

    private async Task WritePortfolioAsync(string name, PortfolioStatus status)
    {
        if (await reports.FindAsync<Portfolio>($"{status.Folder}/portfolio.json", default) is not { Rows: var rows })
        {
            Heading(
                $"{name}: stopped early. {status.Reason} The schemes that were finished have their reports, and the next run passes over them."
            );
            return;
        }

        if (rows.Count == 0)
        {
            Heading($"{name}: there are no schemes in this folder");
            return;
        }

        var schemes = rows.Where(row => UploadKinds.Of(row.File) == UploadKind.Network).ToList();
        Heading(
            $"{name}: {Figures.Count(schemes.Count(row => row.CostRs is not null), "scheme")} designed of {Figures.Fixed(schemes.Count)}, "
                + $"for {Figures.Headline(rows.Sum(row => row.CostRs ?? 0))} in all; {Figures.Fixed(schemes.Count(row => row.Skipped))} unchanged since the last run"
        );
        var repriced = rows.Where(row =>
                row is { Skipped: false, CostRs: not null, PreviousDesignAtTodaysRatesRs: not null }
            )
            .ToList();
        if (repriced.Count > 0)
        {
            Table([
                [
                    "Previous cost",
                    Figures.Rupees(repriced.Sum(row => row.PreviousCostRs ?? 0)),
                    $"of {Figures.Count(repriced.Count, "scheme")} designed again",
                ],
                [
                    "Those designs at today's rates",
                    Figures.Rupees(repriced.Sum(row => row.PreviousDesignAtTodaysRatesRs ?? 0)),
                    "",
                ],
                ["New optimum", Figures.Rupees(repriced.Sum(row => row.CostRs ?? 0)), ""],
            ]);
        }

        var troubled = rows.Where(row => row.Attention.Count > 0).OrderBy(row => row.CostRs is not null).ToList();
        foreach (var (index, row) in troubled.Take(MaxRows).Index())
        {
            writer.Write(index == 0 ? writer.NewLine : "");
            Line($"{row.File} ({Word(row.Status)}): {row.Attention[0]}");
        }

        More(troubled.Count - MaxRows);
        Line("");
        Line(status.Reason ?? $"Report: {PathOf($"{status.Folder}/portfolio.html")}");
    }

    /// <summary>A name, a figure set to the right, and a remark.</summary>
    private void Table(List<string[]> rows)
    {
        var (nameWidth, figureWidth) = (rows.Max(row => row[0].Length), rows.Max(row => row[1].Length));
        Line("");
        foreach (var row in rows)
        {
            Line($"{row[0].PadRight(nameWidth)}  {row[1].PadLeft(figureWidth)}  {row[2].TrimStart(',', ' ')}");
        }
    }

    private void More(int count)
    {
        if (count > 0)
        {
            Line($"… and {Figures.Fixed(count)} more in the report.");
        }
    }

    private void Heading(string text)
    {
        writer.WriteLine((isFirst ? "" : writer.NewLine) + Printable(text));
        isFirst = false;
    }

    private void Line(string text) => writer.WriteLine(("  " + Printable(text)).TrimEnd());

    private string PathOf(string stored) => Path.Join(outputFolder, stored.Replace('/', Path.DirectorySeparatorChar));
}
