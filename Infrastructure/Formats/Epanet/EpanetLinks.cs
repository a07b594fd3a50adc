using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.Epanet;

internal enum EpanetLinkKind
{
    Pipe,
    Pump,
    Valve,
}

internal sealed record EpanetLink(string Id, EpanetLinkKind Kind, FilePlace FilePlace, string From, string To)
{
    /// <summary>Pumps and valves have no length, and a link must have some.</summary>
    public const double FittingLengthM = 0.1;

    public double LengthM { get; init; } = FittingLengthM;

    /// <summary>Null where no pipe is laid.</summary>
    public double? DiameterMm { get; init; }

    /// <summary>Of a pipe, in the terms of the file's headloss formula.</summary>
    public double Roughness { get; init; }

    public double MinorLossCoefficient { get; init; }

    public bool ParallelAllowed { get; init; }

    /// <summary>The same whichever way the link is drawn.</summary>
    public (string, string) Ends => string.CompareOrdinal(From, To) <= 0 ? (From, To) : (To, From);
}

/// <summary>Reads the pipes, pumps and valves that can carry water, in our units.</summary>
internal sealed class EpanetLinks(EpanetText text, EpanetOptions options, ReadContext context)
{
    // Optimisation models mark a pipe that is yet to be chosen with a diameter such as 0.0001.
    private const double LeastRealDiameterMm = 0.1;

    private readonly ILookup<string, EpanetLine> statuses = text[EpanetSection.Status].ToLookup(line => line[0]);

    public List<EpanetLink> Read()
    {
        var pipes = text[EpanetSection.Pipes].Where(HasEnds).Select(Pipe).OfType<EpanetLink>().ToList();
        var valves = text[EpanetSection.Valves].Where(HasEnds).Select(Valve).OfType<EpanetLink>();

        // A pump that starts closed is as a rule switched on later, so it counts.
        var pumps = text[EpanetSection.Pumps].Where(HasEnds).Select(line => LinkOn(line, EpanetLinkKind.Pump));
        List<EpanetLink> links = [.. WithoutPlaceholders(pipes), .. valves, .. pumps];
        context.CheckCount(links.Count, default);
        ReportStrayStatuses();
        return links;
    }

    private static EpanetLink LinkOn(EpanetLine line, EpanetLinkKind kind) =>
        new(line[0], kind, line.FilePlace, line[1], line[2]);

    private static double? RealOrNone(double diameterMm) =>
        diameterMm is >= 0 and < LeastRealDiameterMm ? null : diameterMm;

    private bool HasEnds(EpanetLine line)
    {
        if (line.Count < 3)
        {
            context.Report(
                InputDiagnostics.Missing,
                line.FilePlace,
                $"The line {Names.Quote(line.Text)} must give an id and two nodes, with spaces between. Correct it."
            );
        }

        return line.Count >= 3;
    }

    private EpanetLink? Pipe(EpanetLine line)
    {
        if (line.Count < 6)
        {
            context.Report(
                InputDiagnostics.Missing,
                line.FilePlace,
                $"Pipe {line[0]} must give its length, diameter and roughness after its two nodes. Add what is missing."
            );
            return null;
        }

        // The minor loss may be left out before the status.
        var statusIndex = line.Count == 7 && line[6].All(char.IsLetter) ? 6 : 7;
        var minorLoss = statusIndex == 7 ? line.OptionalNumber(6, $"The minor loss of pipe {line[0]}", context) : null;
        var pipe = LinkOn(line, EpanetLinkKind.Pipe) with
        {
            LengthM = options.Metres(line.Number(3, $"The length of pipe {line[0]}", context)),
            DiameterMm = DiameterMm(line, 4, $"The diameter of pipe {line[0]}"),
            Roughness = line.Number(5, $"The roughness of pipe {line[0]}", context),
            MinorLossCoefficient = minorLoss ?? 0,
        };
        if (pipe.Roughness < 0 || pipe.MinorLossCoefficient < 0)
        {
            context.Report(
                InputDiagnostics.Unreadable,
                line.FilePlace,
                $"Pipe {line[0]} has a negative roughness or minor loss. Correct it."
            );
        }

        CheckStatus(line, statusIndex);
        return IsClosed(pipe, line.Has(statusIndex, "CLOSED")) ? null : pipe;
    }

    private void CheckStatus(EpanetLine line, int index)
    {
        if (line.Has(index, "CV"))
        {
            context.Report(
                EpanetDiagnostics.Simplified,
                line.FilePlace,
                $"Pipe {line[0]} has a check valve, and is designed as open both ways. Check which way its water flows."
            );
        }
        else if (line.Count > index && !line.Has(index, "OPEN") && !line.Has(index, "CLOSED"))
        {
            var status = Cell.Of(line[index], line.FilePlace);
            context.ReportUnreadable(status, $"The status of pipe {line[0]}", "Open, Closed or CV");
        }
    }

    private EpanetLink? Valve(EpanetLine line)
    {
        var valve = LinkOn(line, EpanetLinkKind.Valve) with
        {
            DiameterMm = DiameterMm(line, 3, $"The diameter of valve {line[0]}"),
        };
        if (IsClosed(valve, isListedClosed: false))
        {
            return null;
        }

        context.Report(
            EpanetDiagnostics.Simplified,
            line.FilePlace,
            $"Valve {line[0]} ({line[4]}) is designed as a short open pipe, without its setting. "
                + "If it holds back pressure or flow, check the design with it in EPANET."
        );
        return valve;
    }

    private double? DiameterMm(EpanetLine line, int index, string what) =>
        RealOrNone(options.Millimetres(line.Number(index, what, context)));

    private bool IsClosed(EpanetLink link, bool isListedClosed)
    {
        var status = statuses[link.Id].LastOrDefault();
        var isClosed = status?.Has(1, "CLOSED") ?? isListedClosed;
        if (isClosed)
        {
            context.Report(
                EpanetDiagnostics.Closed,
                status?.FilePlace ?? link.FilePlace,
                $"{link.Kind} {link.Id} is closed, and is left out."
            );
        }

        return isClosed;
    }

    private IEnumerable<EpanetLink> WithoutPlaceholders(List<EpanetLink> pipes)
    {
        var laid = pipes.Where(pipe => pipe.DiameterMm is not null).ToLookup(pipe => pipe.Ends);
        var doubled = pipes.Where(pipe => pipe.DiameterMm is null).Select(pipe => pipe.Ends).ToHashSet();
        foreach (var pipe in pipes)
        {
            var neighbour = laid[pipe.Ends].FirstOrDefault();
            if (pipe.DiameterMm is not null)
            {
                yield return pipe with
                {
                    ParallelAllowed = doubled.Contains(pipe.Ends) && pipe == neighbour,
                };
            }
            else if (neighbour is not null)
            {
                ReportPlaceholder(pipe, $"it is left out, and a parallel pipe is allowed beside pipe {neighbour.Id}");
            }
            else
            {
                ReportPlaceholder(pipe, "it is designed and priced as a new pipe");
                yield return pipe;
            }
        }
    }

    private void ReportPlaceholder(EpanetLink pipe, string outcome) =>
        context.Report(
            EpanetDiagnostics.NoPipe,
            pipe.FilePlace,
            $"Pipe {pipe.Id} has no real diameter, so {outcome}. If it is laid, give its diameter."
        );

    private void ReportStrayStatuses()
    {
        if (statuses.Count == 0)
        {
            return;
        }

        var lines = text[EpanetSection.Pipes].Concat(text[EpanetSection.Pumps]).Concat(text[EpanetSection.Valves]);
        var ids = lines.Select(line => line[0]).ToHashSet();
        foreach (var line in statuses.SelectMany(lines => lines))
        {
            var isSetting = NumberText.Parse(line[1]).IsNumber || line.Has(1, "ACTIVE");
            var isStatus = isSetting || line.Has(1, "OPEN") || line.Has(1, "CLOSED");
            if (!ids.Contains(line[0]) || !isStatus || line.Count > 2)
            {
                context.Report(
                    InputDiagnostics.Unreadable,
                    line.FilePlace,
                    $"The status {Names.Quote(line.Text)} must name one pipe, pump or valve of the file, and then "
                        + "Open, Closed or a setting. Correct it, or remove it."
                );
            }
        }
    }
}
