using WaterOpt.Core.Designs;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Solvers.Loops.Problems;

/// <summary>Turns a sizing back into the scheme's links, with their pipes in the order of flow.</summary>
internal sealed class DesignBuilder(Scheme scheme, Sizing sizing)
{
    private readonly Edge[] edges = sizing.Problem.Edges;
    private readonly LinkOptions options = new(scheme);

    public Design Build()
    {
        var pumpsKw = (scheme.PumpsInUse()?.Fixed ?? []).ToDictionary(pump => pump.Link, pump => pump.PowerKw);
        var edgesOf = Enumerable.Range(0, edges.Length).ToLookup(edge => edges[edge].Link);
        var links = scheme.Links.Select(
            (link, position) =>
                new LinkDesign(
                    link.Id,
                    LinkRole.Primary,
                    Segments(link, [.. edgesOf[position]]),
                    pumpsKw.GetValueOrDefault(link.Id)
                )
        );
        return new Design([.. links], []);
    }

    private List<Segment> Segments(Link link, List<int> run)
    {
        if (link.ExistingDiameterMm is { } existingMm)
        {
            var roughness = link.ExistingRoughness ?? scheme.DefaultRoughness;
            var existing = new Segment(SegmentKind.Existing, existingMm, roughness, link.LengthM);
            var size = Pieces(run[0]).Single().Size;
            return size == PipeOption.ExistingAlone
                ? [existing]
                : [existing, Laid(SegmentKind.Parallel, size, link.LengthM)];
        }

        if (edges[run[0]].FixedFlowLps is null && sizing.FlowsLps[run[0]] < 0)
        {
            run.Reverse();
        }

        List<Segment> segments = [];
        foreach (var piece in AlikeStretches(run).SelectMany(WiderFirst))
        {
            var next = Laid(SegmentKind.New, piece.Size, piece.LengthM);
            if (segments.Count > 0 && segments[^1].Key() == next.Key())
            {
                segments[^1] = next with { LengthM = segments[^1].LengthM + next.LengthM };
            }
            else
            {
                segments.Add(next);
            }
        }

        return segments is [var whole] ? [whole with { LengthM = link.LengthM }] : segments;
    }

    /// <summary>Neighbouring edges that have the same sizes to choose from.</summary>
    private List<List<int>> AlikeStretches(List<int> run)
    {
        List<List<int>> groups = [];
        foreach (var edge in run)
        {
            if (groups.Count == 0 || !LinkParts.HaveSameSizes(edges[groups[^1][0]].Options, edges[edge].Options))
            {
                groups.Add([]);
            }

            groups[^1].Add(edge);
        }

        return groups;
    }

    /// <summary>Moving pipe that loses less upstream lowers no head, so it may cross from edge to edge.</summary>
    private IEnumerable<Piece> WiderFirst(List<int> alike)
    {
        var pieces = alike.SelectMany(Pieces).ToList();
        return options.WiderLosesLess(pieces.Select(piece => piece.Size))
            ? Sorted(pieces)
            : alike.SelectMany(edge => Sorted(Pieces(edge)));

        IEnumerable<Piece> Sorted(IEnumerable<Piece> some) =>
            some.OrderByDescending(piece => scheme.Catalogue[piece.Size].DiameterMm)
                .ThenByDescending(piece => scheme.Catalogue[piece.Size].Roughness ?? scheme.DefaultRoughness);
    }

    private IEnumerable<Piece> Pieces(int edge)
    {
        var (curve, resistance, lengthM) = (sizing.Curves[edge], sizing.Resistances[edge], edges[edge].LengthM);
        var corner = curve.CornerAt(resistance);
        var narrowerM = lengthM * curve.NarrowerShare(resistance);
        var wider = new Piece(curve.Corners[corner].Size, lengthM - narrowerM);
        return narrowerM > 0 ? [wider, new Piece(curve.Corners[corner + 1].Size, narrowerM)] : [wider];
    }

    private Segment Laid(SegmentKind kind, int size, double lengthM)
    {
        var key = scheme.Catalogue[size].Key(scheme.DefaultRoughness);
        return new Segment(kind, key.DiameterMm, key.Roughness, lengthM) { Name = key.Name };
    }

    private readonly record struct Piece(int Size, double LengthM);
}
