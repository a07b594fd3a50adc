using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats.Geodesy;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.Survey;

/// <summary>Deals with what a map still lacks once the norms and the terrain have given all that they can.</summary>
internal sealed class SurveyFinish(Func<SchemePlace, FilePlace?> locate, ReadContext context)
{
    private const string HowToGive = "in its attributes or, in Google Earth, in its description";

    public Scheme Apply(Scheme scheme)
    {
        var source = WithHead(scheme.Source, new(SchemePart.Source));
        var others = scheme.OtherSources.Select((other, index) => WithHead(other, new(SchemePart.OtherSource, index)));
        scheme = scheme with { Source = source, OtherSources = [.. others] };
        foreach (var (index, node) in scheme.Nodes.Index())
        {
            RequireLevel(node.Id, node.ElevationM, node.Position, new(SchemePart.Node, index));
        }

        if (context.ErrorCount == 0)
        {
            CheckDemands(scheme);
            CheckProfiles(scheme);
            NoteLoops(scheme);
        }

        return scheme;
    }

    private FilePlace PlaceOf(SchemePlace place) => locate(place) ?? default;

    private void RequireLevel(string id, double levelM, GeoPoint? position, SchemePlace place)
    {
        if (double.IsNaN(levelM) && position is not null)
        {
            context.Report(
                InputDiagnostics.Missing,
                PlaceOf(place),
                $"Node {id}, at {Ellipsoid.Words(position)}, has no ground level (0 counts as none). Put a terrain.tif "
                    + $"in the map's folder, or give a point there its level, such as \"level: 612\" {HowToGive}."
            );
        }
    }

    private Source WithHead(Source source, SchemePlace place)
    {
        RequireLevel(source.Id, source.ElevationM, source.Position, place);
        if (!double.IsNaN(source.HeadM) || double.IsNaN(source.ElevationM))
        {
            return source;
        }

        var orInNorms = place.Part == SchemePart.Source ? ", or as source.headM in norms.json" : "";
        context.Report(
            SurveyDiagnostics.Doubtful,
            PlaceOf(place),
            $"The source {Names.Quote(source.Id)} has no head, so its water is taken to stand at ground level. "
                + $"Give its lowest water level as \"head\" {HowToGive}{orInNorms}."
        );
        return source with { HeadM = source.ElevationM };
    }

    private void CheckDemands(Scheme scheme)
    {
        var dry = scheme.Nodes.Index().Where(node => (node.Item.DemandLps ?? node.Item.Population) is null).ToList();
        if (dry.Count == scheme.Nodes.Count)
        {
            context.Report(
                InputDiagnostics.Missing,
                default,
                $"No point draws any water. Give each village a line such as \"population: 850\" {HowToGive}."
            );
            return;
        }

        foreach (var (index, node) in dry.Where(node => node.Item.Name is not null))
        {
            context.Report(
                SurveyDiagnostics.Doubtful,
                PlaceOf(new(SchemePart.Node, index)),
                $"The point {Names.Quote(node.Name!)} has no population or demand, so it gets no water. "
                    + $"If it is a village, give it a line such as \"population: 850\" {HowToGive}."
            );
        }
    }

    private void CheckProfiles(Scheme scheme)
    {
        var count = scheme.Links.Count(link => link.Profile is null);
        if (count > 0)
        {
            context.Report(
                SurveyDiagnostics.Doubtful,
                default,
                $"There are no levels along {count} of the pipes, so their ground is taken as an even slope, and a "
                    + "ridge would go unseen. Put a terrain.tif in the map's folder, or give the lines their levels."
            );
        }
    }

    private void NoteLoops(Scheme scheme)
    {
        if (
            scheme.OtherSources.Count == 0
            && scheme.Links.Count > scheme.Nodes.Count
            && !scheme.Links.Any(scheme.IsOptional)
        )
        {
            context.Report(
                SurveyDiagnostics.Reading,
                default,
                "The lines form loops, and a pipe is laid along every one. If they are roads to choose among, set "
                    + "pipework.routes to \"choose\" in norms.json."
            );
        }
    }
}
