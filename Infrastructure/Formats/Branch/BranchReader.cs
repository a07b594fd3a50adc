using WaterOpt.Core.Diagnostics;
using WaterOpt.Infrastructure.Formats.Input;
using WaterOpt.Infrastructure.Formats.JalTantra;

namespace WaterOpt.Infrastructure.Formats.Branch;

/// <summary>
/// BRANCH 3.0's text file. Its values mean what JalTantra's do, so they fill the same settings and tables.
/// </summary>
internal sealed class BranchReader(ReadContext context, Cell sourceId)
{
    private static readonly DiagnosticKind UnknownCode = new(
        "branch-code-unknown",
        Severity.Error,
        "A BRANCH file uses a unit code, formula code, flag, node peak factor or inflow whose meaning is not known."
    );
    private static readonly DiagnosticKind WrongCount = new(
        "branch-count",
        Severity.Error,
        "A BRANCH file's lines do not agree with the counts at its head, or a line has too few or too many fields."
    );
    private static readonly DiagnosticKind FlagDisagrees = new(
        "branch-flag",
        Severity.Warning,
        "A BRANCH pipe's flag and its diameter disagree on whether it exists. The diameter decides."
    );

    private readonly JalTantraFile file = new(context, isXml: false);
    private readonly int[] lineCounts = new int[Enum.GetValues<BranchSection>().Length];
    private readonly List<BranchLine> head = [];
    private BranchLine? counts;
    private int? sizeCount;
    private double peakFactor = double.NaN;
    private Cell lastRoughness;
    private bool hasSourceRow;

    public static bool Is(ArraySegment<byte> utf8) =>
        BranchLine.All(utf8[..Math.Min(utf8.Count, 4096)]).Any(line => line.Section == BranchSection.Pipes);

    public static SchemeDraft Read(ArraySegment<byte> utf8, ReadContext context)
    {
        context.Numbers.PointsAreMachineWritten = true;

        // The source is listed among the nodes, but named only after them.
        var reference = BranchLine
            .All(utf8)
            .FirstOrDefault(line => line is { Section: BranchSection.Reference, IsTitle: false });
        return new BranchReader(context, reference?[0] ?? default).Read(BranchLine.All(utf8));
    }

    private SchemeDraft Read(IEnumerable<BranchLine> lines)
    {
        var section = BranchSection.Head;
        foreach (var line in lines)
        {
            if (line.IsTitle)
            {
                Enter(line, ++section);
                continue;
            }

            context.CheckCount(lineCounts[(int)section]++, line.FilePlace);
            Action<BranchLine> read = section switch
            {
                BranchSection.Head => head.Add,
                BranchSection.Pipes => ReadPipe,
                BranchSection.Nodes => ReadNode,
                BranchSection.Reference => ReadReference,
                _ => ReadSize,
            };
            read(line);
        }

        if (section != BranchSection.Sizes)
        {
            throw Broken(
                default,
                $"The file has no line \"{BranchLine.TitleOf(section + 1)}\". "
                    + $"Add it, or check that the file was copied whole."
            );
        }

        CheckCounts();
        file.Set(Settings.Roughness, lastRoughness);
        return file.Finish();
    }

    private static RefusalException Broken(FilePlace filePlace, string message) =>
        new(InputDiagnostics.Damaged.At(filePlace.ToString(), message));

    private void Enter(BranchLine title, BranchSection expected)
    {
        if (title.Section != expected)
        {
            throw Broken(
                title.FilePlace,
                expected > BranchSection.Sizes
                    ? "A title stands after the pipe sizes, which must come last. Remove it."
                    : $"The line \"{BranchLine.TitleOf(expected)}\" must come before this one. "
                        + $"Add it, or put the sections in order."
            );
        }

        if (expected == BranchSection.Pipes)
        {
            ReadHead(title);
        }
    }

    private void ReadHead(BranchLine title)
    {
        if (head is not [.., var general, var units] || general.Count != 7 || units.Count != 6)
        {
            throw Broken(
                title.FilePlace,
                "Above \"Pipe Data\" there must be a line of seven numbers (pipes, sizes, peak factor, least and "
                    + "greatest headloss, least pressure, formula) and a line of six unit codes. Correct them."
            );
        }

        counts = general;
        sizeCount = context.WholeNumber(general[1], "The number of sizes", Unit.None);
        peakFactor = context.Number(general[2], "The peak factor", Unit.None) ?? 0;
        if (peakFactor < 1)
        {
            context.Report(
                InputDiagnostics.Unreadable,
                general.FilePlace,
                $"The peak factor is {peakFactor}, but it must be at least 1: the supply hours are 24 divided by it. "
                    + $"Correct it."
            );
        }

        file.Set(Settings.Name, head.Count > 2 ? Cell.Of(head[0].Text, head[0].FilePlace) : default);
        file.Set(Settings.PeakFactor, new(CellKind.Number, general.FilePlace, peakFactor >= 1 ? peakFactor : 1));
        file.Set(Settings.MinHeadloss, general[3]);
        file.Set(Settings.MaxHeadloss, general[4]);
        file.Set(Settings.MinPressure, general[5]);
        RequireOne(general[6], "The formula code", "Hazen-Williams");
        for (var index = 0; index < units.Count; index++)
        {
            RequireOne(
                units[index],
                InvariantText.Of($"Unit code {index + 1} of 6"),
                "metres, millimetres and litres per second"
            );
        }
    }

    private void RequireOne(Cell code, string what, string meaning)
    {
        if (CellValues.AsId(code.Text) != "1")
        {
            context.Report(
                UnknownCode,
                code.FilePlace,
                $"{what} is {Names.Quote(code.Text)}. Only 1 ({meaning}) is known. "
                    + $"Convert the file's values to that, and set the code to 1."
            );
        }
    }

    private void ReadPipe(BranchLine line)
    {
        if (!HasFields(line, 6, 7, "id, from, to, length, diameter, C and a flag"))
        {
            return;
        }

        var (id, flag) = (line[0].Text, line[6].Text.ToUpperInvariant());
        var diameterMm = context.Number(line[4], "\"Diameter\"", Unit.Millimetres) ?? 0;
        var exists = diameterMm is not (0 or double.NaN);
        if (flag is not ("" or "N" or "E" or "P"))
        {
            context.Report(
                UnknownCode,
                line.FilePlace,
                $"Pipe {id} has the flag {Names.Quote(line[6].Text)}. "
                    + $"Only N (new), E (existing) and P (existing, parallel allowed) are known. Correct it."
            );
        }
        else if (exists && flag == "N")
        {
            context.Report(
                FlagDisagrees,
                line.FilePlace,
                $"Pipe {id} is flagged as new but has a diameter of {diameterMm} mm, so it counts as existing and "
                    + $"costs nothing. Set its diameter to 0 to have it designed and priced."
            );
        }
        else if (diameterMm == 0 && flag is "E" or "P")
        {
            context.Report(
                FlagDisagrees,
                line.FilePlace,
                $"Pipe {id} is flagged as existing but has no diameter, so it is designed and priced as a new pipe. "
                    + $"If it exists, give its diameter."
            );
        }

        Cell[] existing = exists
            ?
            [
                new(CellKind.Number, line.FilePlace, diameterMm),
                line[5],
                new(CellKind.Boolean, line.FilePlace, flag == "P" ? 1 : 0),
            ]
            : new Cell[3];
        file.Add(Tables.Pipes, line.FilePlace, [line[0], line[1], line[2], line[3], .. existing]);
    }

    private void ReadNode(BranchLine line)
    {
        if (!HasFields(line, 5, 6, "id, peak factor, flow, elevation, least pressure and a flag"))
        {
            return;
        }

        var id = CellValues.AsId(line[0].Text);
        var name = Cell.Of($"Node{id}", line.FilePlace);
        if (id == CellValues.AsId(sourceId.Text) && !hasSourceRow)
        {
            hasSourceRow = true;
            file.Set(Settings.SourceName, name);
            file.Set(Settings.SourceElevation, line[3]);
            return;
        }

        var (ownPeakFactor, flowLps) = (
            context.Number(line[1], "The node's peak factor", Unit.None) ?? 0,
            context.Number(line[2], "The flow", Unit.LitresPerSecond) ?? 0
        );
        if (ownPeakFactor is not (0 or double.NaN) && ownPeakFactor != peakFactor)
        {
            context.Report(
                UnknownCode,
                line.FilePlace,
                $"Node {id} has a peak factor of its own, {ownPeakFactor}, whose effect is not known. "
                    + $"Set it to 0, and scale the node's flow instead."
            );
        }

        if (flowLps > 0)
        {
            context.Report(
                UnknownCode,
                line.FilePlace,
                $"Node {id} has a positive flow, {flowLps}, which may mean an inflow. "
                    + $"If it is a demand, give it a minus sign."
            );
        }

        if (line[5].Text.ToUpperInvariant() is not ("" or "Y" or "N"))
        {
            context.Report(
                UnknownCode,
                line.FilePlace,
                $"Node {id} has the flag {Names.Quote(line[5].Text)}. Only Y and N are known. Correct it."
            );
        }

        file.Add(
            Tables.Nodes,
            line.FilePlace,
            [
                line[0],
                name,
                line[3],
                new(CellKind.Number, line.FilePlace, double.IsNaN(flowLps) ? 0 : Math.Abs(flowLps)),
                line[4],
                default,
            ]
        );
    }

    private void ReadReference(BranchLine line)
    {
        if (lineCounts[(int)BranchSection.Reference] > 1)
        {
            context.Report(
                InputDiagnostics.RepeatedName,
                line.FilePlace,
                "This is a second reference node, and only one is read from a BRANCH file. "
                    + "Convert the scheme without it to a workbook or JSON, and add it there among the other sources."
            );
        }
        else if (HasFields(line, 2, 2, "the source's id and its head"))
        {
            file.Set(Settings.SourceId, line[0]);
            file.Set(Settings.SourceHead, line[1]);
            if (!hasSourceRow && file.Places.IsWhole)
            {
                context.Report(
                    InputDiagnostics.Missing,
                    line.FilePlace,
                    $"The reference node {Names.Quote(line[0].Text)} is not under \"Node Data\". "
                        + $"Add its line there, or correct this one."
                );
            }
        }
    }

    private void ReadSize(BranchLine line)
    {
        if (line[0].Text.TrimEnd('0').TrimEnd('.', ',') is "" or "0" or "-1")
        {
            lineCounts[(int)BranchSection.Sizes]--;
        }
        else if (sizeCount > 0 && lineCounts[(int)BranchSection.Sizes] > sizeCount)
        {
            context.Report(
                InputDiagnostics.Ignored,
                line.FilePlace,
                $"This line was not used, as the head of the file counts only {sizeCount} sizes. "
                    + $"Raise that count if it is one more."
            );
        }
        else if (HasFields(line, 3, 3, "diameter, C and cost"))
        {
            file.Add(Tables.Sizes, line.FilePlace, [line[0], line[1], line[2]]);
            lastRoughness = line[1];
        }
    }

    private bool HasFields(BranchLine line, int least, int most, string fields)
    {
        if (line.Count < least || line.Count > most)
        {
            context.Report(
                WrongCount,
                line.FilePlace,
                $"The line {Names.Quote(line.Text)} must give {fields}, with spaces between them. Correct it."
            );
            file.Places.IsWhole = false;
        }

        return line.Count >= least && line.Count <= most;
    }

    private void CheckCounts()
    {
        var (pipes, nodes, sizes) = (
            lineCounts[(int)BranchSection.Pipes],
            lineCounts[(int)BranchSection.Nodes],
            lineCounts[(int)BranchSection.Sizes]
        );

        // Nodes that are not one more than the pipes make a loop or a gap, which validation describes better than a
        // count can.
        if (context.WholeNumber(counts![0], "The number of pipes", Unit.None) is { } pipeCount && pipeCount != pipes)
        {
            context.Report(
                WrongCount,
                counts.FilePlace,
                $"The head of the file counts {pipeCount} pipes, but {pipes} are listed, with {nodes} nodes. "
                    + $"Correct the count, or add what is missing."
            );
        }

        if (sizes < sizeCount)
        {
            context.Report(
                WrongCount,
                counts.FilePlace,
                $"The head of the file counts {sizeCount} pipe sizes, but {sizes} are listed. "
                    + $"Correct the count, or add what is missing."
            );
        }

        if (sizeCount <= 0)
        {
            context.Report(
                WrongCount,
                counts.FilePlace,
                $"The head of the file counts {sizeCount} pipe sizes. "
                    + $"List at least one at the end of the file, and count them here."
            );
        }

        if (sourceId.IsBlank)
        {
            context.Report(
                InputDiagnostics.Missing,
                default,
                "Nothing follows \"Reference Node\". Add a line with the source's id and its head."
            );
        }

        file.Places.IsWhole &= hasSourceRow;
        file.Places.Explained.UnionWith(file.Places.IsWhole ? [] : Settings.OfSource);
        file.Places.Explained.UnionWith(lastRoughness.IsBlank ? [Settings.Roughness] : []);
    }
}
