using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers.Tree.Curves;

namespace WaterOpt.Core.Solvers.Tree.Links;

/// <summary>
/// Carries the curve at a link's end up along its stretches, in one role and zone, and lays their pipes on the way
/// back. One instance is set to link after link.
/// </summary>
internal sealed class StretchCurves
{
    private const int LeastBlockLength = 32;

    private readonly TreeProblem problem;
    private readonly LinkChooser chooser;
    private readonly Convolution convolution = new();
    private readonly CurveBuffer carried = new();
    private readonly CurveBuffer next = new();
    private readonly CurveBuffer candidate = new();
    private readonly CurveBuffer envelope = new();
    private int link;
    private LinkRole role;
    private RatedPipes? rated;
    private PipeClasses? classes;
    private double levelM;
    private bool clipsAtLevel;
    private HeadRange sameFor;

    public StretchCurves(TreeProblem problem)
    {
        this.problem = problem;
        Options = new LinkOptions(problem);
        chooser = new LinkChooser(Options);
    }

    public LinkOptions Options { get; }

    /// <summary>The zone levels that would have given the same curves, since the link was set.</summary>
    public HeadRange SameFor => sameFor;

    /// <summary>The work done so far, in curves and pieces carried across a stretch.</summary>
    public (long Curves, long Pieces) Effort { get; private set; }

    public void SetTo(int nextLink, LinkRole nextRole) => (link, role) = (nextLink, nextRole);

    /// <param name="levels">Those that the curve at the link's end holds for.</param>
    /// <param name="clips">Whether the curves are not wanted at heads above those levels.</param>
    public void SetTo(int nextLink, LinkRole nextRole, RatedPipes pipes, ZoneLevel zone, HeadRange levels, bool clips)
    {
        SetTo(nextLink, nextRole);
        rated = pipes;
        classes = pipes.Classes(problem, Options, link, role, zone.IsPumped);
        (levelM, sameFor, clipsAtLevel) = (zone.LevelM, levels, clips);
    }

    /// <summary>The curve at the start of a stretch, with neither pump nor break there.</summary>
    public void Carry(ReadOnlySpan<Piece> atNode, int stretch, CurveBuffer result) =>
        Across(stretch, AtEndOf(stretch, atNode), result);

    /// <summary>The best pipe for the first stretch from a head, chosen together with any pump before it.</summary>
    /// <param name="pumpFromM">The head that the pump would lift from.</param>
    public ChosenLink ChooseFirst(ReadOnlySpan<Piece> atNode, double headM, PumpOffer? pump, double pumpFromM)
    {
        var below = AtEndOf(0, atNode);
        var best = ChosenLink.None;
        Load(0);
        if (pump is not { IsRequired: true })
        {
            chooser.Improve(ref best, below, headM);
        }

        if (pump is { } offer)
        {
            chooser.ImproveWithPump(ref best, below, pumpFromM, offer);
        }

        return best;
    }

    /// <summary>
    /// Chooses the pipes from a stretch on, up to the link's end or the next break, which it also enters.
    /// </summary>
    /// <returns>The first stretch that is not laid, and the head that it or the node starts from.</returns>
    public (int Stretch, double HeadM) Lay(ReadOnlySpan<Piece> atNode, int first, double headM, Span<PipeChoice> pipes)
    {
        // Only the curve at the end of each block of stretches is kept. Those within it are made again on reaching it.
        var blockLength = Math.Max(LeastBlockLength, (int)Math.Sqrt(pipes.Length));
        var blockEnds = EndCurves(atNode, first, pipes.Length - 1, blockLength);
        var ends = new Stack<(int Stretch, Piece[] Curve)>();
        for (var stretch = first; stretch < pipes.Length; stretch++)
        {
            if (ends.Count == 0)
            {
                var (last, curve) = blockEnds.Pop();
                ends = EndCurves(curve, stretch, last, every: 1);
            }

            var best = ChosenLink.None;
            Load(stretch);
            chooser.Improve(ref best, ends.Pop().Curve, headM);
            if (stretch > first && rated?.BreakCheaperThan(best.TotalRs, stretch, headM) is { } cheaper)
            {
                pipes[stretch] = new PipeChoice { Break = cheaper.Kind };
                return (stretch, cheaper.HeadM);
            }

            if (best.TotalRs == double.PositiveInfinity)
            {
                throw problem.BrokenPromise(link);
            }

            pipes[stretch] = best.Pipe with { Break = stretch == first ? pipes[stretch].Break : null };
            headM = best.HeadM;
        }

        return (pipes.Length, headM);
    }

    /// <summary>
    /// The curves at the ends of every so many stretches, counted back from the last. The first is on top.
    /// </summary>
    private Stack<(int Stretch, Piece[] Curve)> EndCurves(ReadOnlySpan<Piece> below, int first, int last, int every)
    {
        var ends = new Stack<(int, Piece[])>([(last, below.ToArray())]);
        var highest = last - ((last - first) / every * every);
        for (var stretch = last - 1; stretch >= highest; stretch--)
        {
            below = Before(stretch + 1, below);
            if ((last - stretch) % every == 0)
            {
                ends.Push((stretch, below.ToArray()));
            }
        }

        return ends;
    }

    private ReadOnlySpan<Piece> AtEndOf(int stretch, ReadOnlySpan<Piece> atNode)
    {
        var below = atNode;
        for (var later = problem.Stretches.Count(link) - 1; later > stretch; later--)
        {
            below = Before(later, below);
        }

        return below;
    }

    /// <summary>
    /// The curve at a stretch's start, with any break there that pays. Good until the next call's end.
    /// </summary>
    private ReadOnlySpan<Piece> Before(int stretch, ReadOnlySpan<Piece> below)
    {
        problem.Deadline.CheckNowAndThen(stretch);
        Across(stretch, below, next);
        rated?.OfferBreaks(stretch, next);
        carried.SwapWith(next);
        return carried.Pieces;
    }

    private void Across(int stretch, ReadOnlySpan<Piece> below, CurveBuffer result)
    {
        result.Clear();
        if (below.IsEmpty)
        {
            return;
        }

        Effort = (Effort.Curves + 1, Effort.Pieces + below.Length);
        Load(stretch);
        for (var index = 0; index < Options.ChainCount; index++)
        {
            var chain = Options.Chain(index);
            convolution.Apply(Options.AboveGround(chain, below), chain, index == 0 ? result : candidate);
            if (index > 0)
            {
                CurveAlgebra.Least(result.Pieces, candidate.Pieces, envelope);
                result.SwapWith(envelope);
            }
        }

        if (clipsAtLevel)
        {
            result.Clip(HeadRange.UpTo(sameFor.MostM + HeadRange.SlackM));
        }
    }

    private void Load(int stretch)
    {
        if (classes is null)
        {
            Options.Load(link, stretch, role);
            return;
        }

        var lowestGroundM = problem.Stretches.At(link, stretch).LowestGroundM;
        Options.Load(link, stretch, classes.At(levelM, lowestGroundM, ref sameFor));
    }
}
