using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Solvers.Ilp.Algebra;

namespace WaterOpt.Core.Solvers.Ilp;

/// <summary>A network and its tables, as the stretches, losses and prices that the models are written in.</summary>
internal sealed class IlpProblem
{
    // A trickle in a large pipe loses 1e-20 m, and coefficients that small wreck a solver's scaling.
    private const double NegligibleFrictionM = 1e-9;

    private readonly PumpPrices pumpPrices;
    private readonly PipeRatings ratings;
    private readonly CutLink[] cuts;
    private readonly int[] secondStretchNumbers;
    private readonly List<PipeOffer>?[,] offers;

    /// <exception cref="InsufficientMemoryException">There are too many stretches for the budget.</exception>
    public IlpProblem(Network network, HeadlossTables tables, Budget budget)
    {
        var scheme = network.Scheme;
        (Network, Tables) = (network, tables);
        IsRated = scheme.IsRated();
        HasSumps = scheme.PumpsDrawFromSumps();
        SmallestPumpKw = scheme.SmallestPumpKw();
        pumpPrices = new PumpPrices(scheme, tables);
        ratings = new PipeRatings(network, tables);
        offers = new List<PipeOffer>?[network.NodeCount, Roles.Count];

        var cutter = new StretchCutter(scheme);
        budget.Check(lines: cutter.CountStretches(network), terms: 0);
        cuts = new CutLink[network.NodeCount];
        secondStretchNumbers = new int[network.NodeCount];
        var nextNumber = network.NodeCount;
        for (var link = 1; link < network.NodeCount; link++)
        {
            cuts[link] = cutter.Cut(network, link);
            secondStretchNumbers[link] = nextNumber;
            nextNumber += cuts[link].Stretches.Length - 1;
        }
    }

    public static IReadOnlyList<LinkRole> Roles { get; } = [LinkRole.Primary, LinkRole.Secondary];

    public Network Network { get; }

    public HeadlossTables Tables { get; }

    public bool IsRated { get; }

    public bool HasSumps { get; }

    public double SmallestPumpKw { get; }

    public TankSettings? Tanks => Network.Scheme.TanksInUse();

    public PumpSettings? Pumps => Network.Scheme.PumpsInUse();

    /// <summary>Without ratings a break only loses head, so none is offered.</summary>
    public IReadOnlyList<PressureBreak> Breaks => IsRated ? Network.Scheme.PressureBreaks : [];

    public int OptionCount => Tables.SizeCount + 1;

    public CutLink Cut(int link) => cuts[link];

    /// <summary>For names. A link's first stretch has the link's number, and the others follow all the links.</summary>
    public int StretchNumber(int link, int stretch) => stretch == 0 ? link : secondStretchNumbers[link] + stretch - 1;

    /// <summary>The options worth having somewhere along the link, cheapest first.</summary>
    public List<PipeOffer> Offers(int link, LinkRole role) =>
        offers[link, (int)role] ??= PipeOffer.Useful(AllOffers(link, role));

    public double PumpKwPerM(int link, LinkRole role) => pumpPrices.KwPerM(link, role);

    public double PumpRsPerKw(LinkRole role) => pumpPrices.RsPerKw(role);

    public bool MayChoosePump(int link, LinkRole role) =>
        Network[link].MayChoosePump && (role == LinkRole.Primary || Pumps!.AllowOnSecondary);

    /// <summary>The lowest level that a pump on the link lifts from, where pumps draw from sumps.</summary>
    public double SumpLevelM(int link)
    {
        var parent = Network[link].Parent;
        return parent == 0 ? Network.Scheme.Source.HeadM : Network[parent].ElevationM;
    }

    /// <summary>The children with any demand at or below them: only these can be fed by the node's tank.</summary>
    public List<int> WetChildren(int node)
    {
        var wet = new List<int>();
        foreach (var child in Network.Children(node))
        {
            if (!Network[child].IsDry)
            {
                wet.Add(child);
            }
        }

        return wet;
    }

    private IEnumerable<PipeOffer> AllOffers(int link, LinkRole role)
    {
        var lengthM = Network[link].LengthM;
        for (var option = 0; option < OptionCount; option++)
        {
            var frictionM = Tables.HeadlossMPerM(link, role)[option] * lengthM;
            if (double.IsFinite(frictionM))
            {
                yield return new PipeOffer(
                    option,
                    option == Tables.ExistingAlone ? 0 : Network.Scheme.Catalogue[option].CostRsPerM * lengthM,
                    frictionM < NegligibleFrictionM ? 0 : frictionM,
                    ratings.MostStaticM(link, role, option, isPumped: false),
                    ratings.MostStaticM(link, role, option, isPumped: Pumps is not null)
                );
            }
        }
    }
}
