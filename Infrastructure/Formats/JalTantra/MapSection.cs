using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.JalTantra;

/// <summary>Positions and routes. They are only drawn, so nothing wrong with them is an error.</summary>
internal sealed class MapSection(ReadContext context)
{
    public const string Harmless = "It is left off the map; the design is not affected.";

    private readonly Dictionary<string, (GeoPoint Point, FilePlace FilePlace)> positions = [];
    private readonly Dictionary<(string From, string To), Queue<Placed<GeoPoint[]>>> routes = [];
    private long routePoints;

    public void Add(Table table, Entry row)
    {
        context.Excuse = Harmless;
        if (table == Tables.MapNodes)
        {
            AddPosition(row);
        }
        else
        {
            AddRoute(row);
        }

        context.Excuse = null;
    }

    /// <param name="idsAreWhole">Whether what the map names and the scheme lacks is worth a mention.</param>
    public Scheme Draw(Scheme scheme, bool idsAreWhole)
    {
        if (positions.Count + routes.Count == 0)
        {
            return scheme;
        }

        scheme = scheme with
        {
            Source = scheme.Source with { Position = TakePosition(scheme.Source.Id) },
            OtherSources =
            [
                .. scheme.OtherSources.Select(source => source with { Position = TakePosition(source.Id) }),
            ],
            Nodes =
            [
                .. scheme.Nodes.Select(node =>
                    TakePosition(node.Id) is { } point ? node with { Position = point } : node
                ),
            ],
            Links = [.. scheme.Links.Select(link => TakeRoute(link) is { } route ? link with { Route = route } : link)],
        };
        if (idsAreWhole)
        {
            ReportUnmatched();
        }

        return scheme;
    }

    private void ReportUnmatched()
    {
        foreach (var (id, (_, filePlace)) in positions)
        {
            context.Report(
                JalTantraDiagnostics.MapIgnored,
                filePlace,
                $"The map has node {id}, which is not among the nodes. {Harmless}"
            );
        }

        foreach (var ((from, to), left) in routes.Where(between => between.Value.Count > 0))
        {
            context.Report(
                JalTantraDiagnostics.MapIgnored,
                left.Peek().FilePlace,
                $"The map has a route from node {from} to node {to} that belongs to no pipe. {Harmless}"
            );
        }
    }

    private GeoPoint? TakePosition(string id) => positions.Remove(id, out var position) ? position.Point : null;

    private GeoPoint[]? TakeRoute(Link link)
    {
        if (routes.TryGetValue((link.From, link.To), out var along) && along.Count > 0)
        {
            return along.Dequeue().Item;
        }

        var isDrawnBackwards = routes.TryGetValue((link.To, link.From), out var against) && against.Count > 0;
        return isDrawnBackwards ? [.. Enumerable.Reverse(against!.Dequeue().Item)] : null;
    }

    private void AddPosition(Entry row)
    {
        var (id, point) = (
            row.Id(Tables.MapNode),
            new GeoPoint { Latitude = row.Required(Tables.Latitude), Longitude = row.Required(Tables.Longitude) }
        );
        if (id.Length == 0 || double.IsNaN(point.Latitude + point.Longitude))
        {
            return;
        }

        if (!Polyline.IsOnGlobe(point))
        {
            context.Report(
                JalTantraDiagnostics.MapIgnored,
                row.FilePlace,
                $"Node {id} is at {point.Latitude}, {point.Longitude}, "
                    + $"which is not a latitude and longitude in degrees. {Harmless}"
            );
        }
        else if (!positions.TryAdd(id, (point, row.FilePlace)))
        {
            context.Report(
                JalTantraDiagnostics.MapIgnored,
                row.FilePlace,
                $"The map places node {id} a second time. {Harmless}"
            );
        }
    }

    private void AddRoute(Entry row)
    {
        var (from, to, path) = (row.Id(Tables.Origin), row.Id(Tables.Destination), row.Name(Tables.EncodedPath));
        if (from.Length == 0 || to.Length == 0 || path is null)
        {
            return;
        }

        routePoints += Polyline.CountPoints(path);
        if (routePoints > InputLimits.MaxRoutePoints)
        {
            throw new RefusalException(
                InputDiagnostics.TooLarge.At(
                    row.FilePlace.ToString(),
                    $"The map's routes have more than {InputLimits.MaxRoutePoints:N0} points, which is the limit. "
                        + $"Simplify them, or leave out the map."
                )
            );
        }

        if (Polyline.Decode(path) is { } points)
        {
            // Pipes between the same two nodes take their routes in turn.
            routes.TryAdd((from, to), new(1));
            routes[(from, to)].Enqueue(new(points, row.FilePlace));
        }
        else
        {
            context.Report(
                JalTantraDiagnostics.MapIgnored,
                row.FilePlaceOf(Tables.EncodedPath),
                $"The route from node {from} to node {to} is not an encoded path. {Harmless}"
            );
        }
    }
}
