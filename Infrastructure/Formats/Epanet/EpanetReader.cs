using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.Epanet;

/// <summary>An EPANET .inp file, as a network of existing pipes.</summary>
internal static class EpanetReader
{
    /// <param name="settings">What the norms and the rates will make of a scheme that gives nothing.</param>
    public static SchemeDraft Read(ArraySegment<byte> utf8, Scheme settings, ReadContext context)
    {
        context.Numbers.PointsAreMachineWritten = true;
        var text = new EpanetText(utf8, context);
        var options = new EpanetOptions(text, context);
        var nodes = new EpanetNodes(text, options, settings.SupplyHours, context).Read();
        var links = new EpanetLinks(text, options, context).Read();
        ReportWhatIsNotUsed(text, context);
        var network = context.ErrorCount == 0 ? new EpanetNetwork(nodes, links, settings, context) : null;
        BareScheme.ReportGaps(settings, "An EPANET file", context);
        if (network is null || context.ErrorCount > 0)
        {
            return SchemeDraft.None;
        }

        var scheme = SchemeOf(network, new(text, network.Links, context), options) with
        {
            Name = text[EpanetSection.Title].FirstOrDefault()?.Text,
        };
        if (settings.Pipework.ExistingPipes is null)
        {
            context.Report(
                EpanetDiagnostics.Reading,
                default,
                "Every pipe is designed and priced afresh. To keep the pipes as laid, set pipework.existingPipes "
                    + "in norms.json to \"keep\", or to \"reinforce\" to allow new ones beside them."
            );
        }
        else if (settings.Pipework.ExistingPipes != ExistingPipes.Replace)
        {
            scheme = RoughnessFit.Apply(scheme, network.Links, options, settings, context);
        }

        return new(scheme, place => Locate(network, place)?.ToString(), _ => false)
        {
            Finish = completed => WithTanks(completed, network.RequiredTanks),
        };
    }

    private static Scheme SchemeOf(EpanetNetwork network, EpanetMap map, EpanetOptions options)
    {
        var sources = network.Sources.ConvertAll(source => new Source
        {
            Id = source.Id,
            ElevationM = source.ElevationM,
            HeadM = source.LowestHeadM,
            Position = map.Position(source.Id),
            PlanPosition = map.PlanPosition(source.Id),
        });
        return BareScheme.Empty with
        {
            Pipework = new() { ExistingPipes = ExistingPipes.Replace },
            Source = sources[0],
            OtherSources = sources[1..],
            Nodes = network.Nodes.ConvertAll(node => new Node
            {
                Id = node.Id,
                ElevationM = node.ElevationM,
                DemandLps = node.DemandLps,
                Position = map.Position(node.Id),
                PlanPosition = map.PlanPosition(node.Id),
            }),
            Links = network.Links.ConvertAll(link => new Link
            {
                Id = link.Id,
                From = link.From,
                To = link.To,
                LengthM = link.LengthM,
                ExistingDiameterMm = link.DiameterMm,
                ExistingRoughness = EquivalentRoughness.Of(link, options, EquivalentRoughness.UsualSpeedMPerS),
                ParallelAllowed = link.ParallelAllowed,
                Route = map.Route(link),
                PlanRoute = map.PlanRoute(link),
            }),
        };
    }

    private static FilePlace? Locate(EpanetNetwork network, SchemePlace place) =>
        place.Part switch
        {
            SchemePart.Source => network.Sources[0].FilePlace,
            SchemePart.OtherSource => network.Sources.ElementAtOrDefault(place.Index + 1)?.FilePlace,
            SchemePart.Node => network.Nodes.ElementAtOrDefault(place.Index)?.FilePlace,
            SchemePart.Link => network.Links.ElementAtOrDefault(place.Index)?.FilePlace,
            _ => null,
        };

    /// <summary>
    /// EPANET's tanks draw no water themselves. Allowing that for them must not allow it for every junction.
    /// </summary>
    private static Scheme WithTanks(Scheme scheme, List<string> required)
    {
        if (required.Count == 0 || scheme.Tanks is not { } tanks)
        {
            return scheme;
        }

        var dryNodes = scheme.Nodes.Where(node => scheme.DemandLps(node) == 0).Select(node => node.Id);
        var forbidden = tanks.AllowAtZeroDemandNodes ? [] : dryNodes.Except(required);
        return scheme with
        {
            Tanks = tanks with
            {
                AllowAtZeroDemandNodes = true,
                RequiredAt = [.. tanks.RequiredAt.Union(required)],
                ForbiddenAt = [.. tanks.ForbiddenAt.Union(forbidden)],
            },
        };
    }

    private static void ReportWhatIsNotUsed(EpanetText text, ReadContext context)
    {
        const string Steady = "A design is for one steady state, with each link as the file starts it.";
        const string AsDemand = "Add the water that it takes to a demand.";
        foreach (var line in text[EpanetSection.Controls])
        {
            Report(line, $"The control {Names.Quote(line.Text)}", Steady);
        }

        foreach (var line in text[EpanetSection.Rules].Where(line => line.Has(0, "RULE")))
        {
            Report(line, $"Rule {line[1]}", Steady);
        }

        foreach (var line in text[EpanetSection.Emitters].Where(line => NumberText.Parse(line[1]).WithPoint != 0))
        {
            Report(line, $"The emitter at junction {line[0]}", AsDemand);
        }

        foreach (var line in text[EpanetSection.Leakage])
        {
            Report(line, $"The leak in pipe {line[0]}", AsDemand);
        }

        void Report(EpanetLine line, string subject, string advice) =>
            context.Report(EpanetDiagnostics.NotUsed, line.FilePlace, $"{subject} is not used. {advice}");
    }
}
