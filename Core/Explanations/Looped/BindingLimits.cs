using WaterOpt.Core.Designs;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers;
using WaterOpt.Core.Solvers.Loops;
using WaterOpt.Core.Solvers.Loops.Bounds;
using WaterOpt.Core.Solvers.Loops.Problems;

namespace WaterOpt.Core.Explanations.Looped;

/// <summary>
/// Tells whether the limits on headloss and speed are what leaves a looped scheme no design. Limits are said to do only
/// once a design has been found within them.
/// </summary>
internal sealed class BindingLimits(Scheme scheme, Deadline deadline)
{
    // Each trial takes the limits this much further from the least possible towards those of a known design.
    private static readonly double[] Trials = [0, 0.02, 0.1, 0.3, 0.6];

    private readonly Maxima given = new(
        scheme.Limits.MaxHeadlossMPerKm ?? double.PositiveInfinity,
        scheme.Limits.MaxSpeedMPerS ?? double.PositiveInfinity
    );

    /// <returns>Null if the limits are not known to be at fault.</returns>
    public static (string Location, string Reason)? Explain(Scheme scheme, Deadline deadline) =>
        scheme.Limits is { MaxHeadlossMPerKm: null, MaxSpeedMPerS: null }
            ? null
            : new BindingLimits(scheme, deadline).Explain();

    public static Scheme Lifted(Scheme scheme) => Within(scheme, null, null);

    private static Scheme Within(Scheme scheme, double? headlossMPerKm, double? speedMPerS) =>
        scheme with
        {
            Limits = scheme.Limits with { MaxHeadlossMPerKm = headlossMPerKm, MaxSpeedMPerS = speedMPerS },
        };

    private static Maxima MaximaOf(LinkState link) =>
        new(
            link.Segments.Max(pipe => 1000 * pipe.HeadlossM / pipe.LengthM),
            link.Segments.Max(pipe => pipe.SpeedMPerS)
        );

    private (string Location, string Reason)? Explain()
    {
        var forced = Overloads();
        var least = forced.Select(link => link.Maxima).Aggregate(given, Maxima.Greater);
        List<string> ids = [.. forced.Select(link => link.Id)];
        var fact = "";
        if (forced.Count > 0)
        {
            var flows = InvariantText.Of($"{(ids.Count == 1 ? "" : "up to ")}{forced[0].FlowLps:0.###} L/s");
            fact =
                $"Whatever the sizes, {Wording.Named("pipe", ids)} must carry {flows}, which nothing that may be "
                + $"laid there can do within {Words(given, least)}. ";
        }

        if (DesignWithin(null) is not { } free)
        {
            var remedy =
                $"That takes at least {Words(RoundedUp(least), least)}, or a larger size in the catalogue. "
                + "Even without the limits no design was found, so check the source's level too.";
            return forced.Count == 0 ? null : ($"pipe {ids[0]}", fact + remedy);
        }

        var (enough, design) = Enough(least, free);
        if (forced.Count == 0)
        {
            ids = [.. design.Links.Where(link => MaximaOf(link).Exceeds(given)).Select(link => link.Id)];
            if (ids.Count == 0)
            {
                return null;
            }

            fact = $"The designs found break {Words(given, enough)} in {Wording.Named("pipe", ids)}. ";
        }

        var advice =
            $"With {Words(enough, enough)} there is a design. Allow that, or add a larger size to the catalogue.";
        return ($"pipe {ids[0]}", fact + advice);
    }

    /// <summary>The links that no option fits at the least flow which they can have, the worst first.</summary>
    private List<(string Id, double FlowLps, Maxima Maxima)> Overloads()
    {
        var problem = ProblemBuilder.Build(new PipeGraph(Lifted(scheme)));
        var box = new Box(problem);
        var isTight = box.Tighten(new Effort(new Deadline(TimeSpan.MaxValue, deadline.Cancellation)));

        // At a limit of 1, a capacity shows what any other flow needs.
        var atUnitHeadloss = new LinkOptions(Within(scheme, 1, null));
        var atUnitSpeed = new LinkOptions(Within(scheme, null, 1));
        var overloads = problem.Edges.Select(
            (edge, index) =>
            {
                var link = scheme.Links[edge.Link];
                var flowLps = isTight ? box.Flows[index].NearestZero : edge.FixedFlowLps ?? 0;
                var maxima = new Maxima(Math.Pow(Load(atUnitHeadloss), Formulas.FlowExponent), Load(atUnitSpeed));
                return (link.Id, FlowLps: flowLps, Maxima: maxima);

                double Load(LinkOptions options) =>
                    flowLps / options.PerMetre(link, edge.StaticM, isPumped: false).Max(option => option.MostFlowLps);
            }
        );
        return
        [
            .. overloads
                .Where(link => link.Maxima.Exceeds(given))
                .OrderByDescending(link => link.FlowLps)
                .DistinctBy(link => link.Id),
        ];
    }

    private (Maxima Enough, VerifiedDesign Design) Enough(Maxima least, VerifiedDesign free)
    {
        var known = free.Links.Select(MaximaOf).Aggregate(least, Maxima.Greater);

        // A limit that is not known to be too low is left alone, if raising the other will do.
        var raised = new Maxima(
            least.HeadlossMPerKm > given.HeadlossMPerKm ? known.HeadlossMPerKm : given.HeadlossMPerKm,
            least.SpeedMPerS > given.SpeedMPerS ? known.SpeedMPerS : given.SpeedMPerS
        );
        var trials = new[] { raised, known }.SelectMany(most =>
            Trials.Select(share => RoundedUp(least.Towards(most, share)))
        );
        foreach (var trial in trials.Distinct().Where(trial => trial.Exceeds(given)))
        {
            if (DesignWithin(trial) is { } design)
            {
                return (trial, design);
            }
        }

        return (RoundedUp(known), free);
    }

    private VerifiedDesign? DesignWithin(Maxima? maxima)
    {
        var changed = Within(scheme, Finite(maxima?.HeadlossMPerKm), Finite(maxima?.SpeedMPerS));
        var design = LoopSolver.Solve(changed, deadline, new LoopTuning { FirstDesignOnly = true }).Outcome.Design;
        return design is null ? null : Verifier.Verify(changed, design).Design;

        static double? Finite(double? limit) => limit < double.PositiveInfinity ? limit : null;
    }

    private Maxima RoundedUp(Maxima maxima)
    {
        return new(Up(maxima.HeadlossMPerKm, given.HeadlossMPerKm), Up(maxima.SpeedMPerS, given.SpeedMPerS));

        static double Up(double needed, double limit) =>
            needed > limit ? Math.Ceiling(100 * needed * (1 + 1e-6)) / 100 : limit;
    }

    /// <summary>Names those of the limits that have to rise to what is needed.</summary>
    private string Words(Maxima shown, Maxima needed)
    {
        List<string> limits = [];
        if (needed.HeadlossMPerKm > given.HeadlossMPerKm)
        {
            limits.Add($"a maximum headloss of {Wording.Number(shown.HeadlossMPerKm)} m/km");
        }

        if (needed.SpeedMPerS > given.SpeedMPerS)
        {
            limits.Add($"a maximum speed of {Wording.Number(shown.SpeedMPerS)} m/s");
        }

        return Wording.List(limits);
    }

    /// <summary>Infinite where there is no limit.</summary>
    private readonly record struct Maxima(double HeadlossMPerKm, double SpeedMPerS)
    {
        public static Maxima Greater(Maxima first, Maxima second) =>
            new(Math.Max(first.HeadlossMPerKm, second.HeadlossMPerKm), Math.Max(first.SpeedMPerS, second.SpeedMPerS));

        public bool Exceeds(Maxima limits) => HeadlossMPerKm > limits.HeadlossMPerKm || SpeedMPerS > limits.SpeedMPerS;

        public Maxima Towards(Maxima most, double share)
        {
            return new(Between(HeadlossMPerKm, most.HeadlossMPerKm), Between(SpeedMPerS, most.SpeedMPerS));

            double Between(double from, double to) => to > from ? from * Math.Pow(to / from, share) : from;
        }
    }
}
