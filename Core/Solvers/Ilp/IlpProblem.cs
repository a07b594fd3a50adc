using WaterOpt.Core.Hydraulics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Solvers.Ilp;

/// <summary>A network and its tables, as the losses and prices of whole links.</summary>
internal sealed class IlpProblem(Network network, HeadlossTables tables)
{
    // A trickle in a large pipe loses 1e-20 m, and coefficients that small wreck a solver's scaling.
    private const double NegligibleFrictionM = 1e-9;

    public static IReadOnlyList<LinkRole> Roles { get; } = [LinkRole.Primary, LinkRole.Secondary];

    private readonly PumpPrices pumpPrices = new(network.Scheme, tables);

    public Network Network => network;

    public HeadlossTables Tables => tables;

    public TankSettings? Tanks => network.Scheme.TanksInUse();

    public PumpSettings? Pumps => network.Scheme.PumpsInUse();

    public int OptionCount => tables.SizeCount + 1;

    public bool IsExisting(int link) => network[link].HasExistingPipe;

    /// <summary>With the whole length laid in this option; infinite if the link cannot have it.</summary>
    public double FrictionM(int link, LinkRole role, int option)
    {
        var frictionM = tables.HeadlossMPerM(link, role)[option] * network[link].LengthM;
        return frictionM < NegligibleFrictionM ? 0 : frictionM;
    }

    /// <summary>The options worth having, cheapest first. Each loses less head than the one before.</summary>
    public List<int> UsefulOptions(int link, LinkRole role)
    {
        var (useful, leastM) = (new List<int>(), double.PositiveInfinity);
        var options = Enumerable.Range(0, OptionCount);
        foreach (var option in options.OrderBy(option => (PipeCostRs(link, option), FrictionM(link, role, option))))
        {
            if (FrictionM(link, role, option) < leastM)
            {
                useful.Add(option);
                leastM = FrictionM(link, role, option);
            }
        }

        return useful;
    }

    public double PipeCostRs(int link, int option) =>
        option == tables.ExistingAlone ? 0 : network.Scheme.Catalogue[option].CostRsPerM * network[link].LengthM;

    public double PumpKwPerM(int link, LinkRole role) => pumpPrices.KwPerM(link, role);

    public double PumpRsPerKw(LinkRole role) => pumpPrices.RsPerKw(role);

    /// <summary>The children with any demand at or below them: only these can be fed by the node's tank.</summary>
    public List<int> WetChildren(int node)
    {
        var wet = new List<int>();
        foreach (var child in network.Children(node))
        {
            if (!network[child].IsDry)
            {
                wet.Add(child);
            }
        }

        return wet;
    }
}
