using WaterOpt.Core.Schemes;

namespace WaterOpt.Reports.Tests;

internal static class SchemeEdits
{
    /// <summary>
    /// Text that a careless writer would turn into markup, a formula, a section of a file, or a broken one.
    /// </summary>
    public static readonly string[] AwkwardTexts =
    [
        "<script>alert(1)</script>",
        "\"><img src=x onerror=alert(1)>",
        "</title></text></svg>",
        "{{ page.Title }} {% raw %}",
        "=1+1",
        "@SUM(A1)",
        "'quoted",
        "007",
        "खर्डी पाडा",
        "[PIPES]",
        "a;b c",
        "A",
        "a",
        "n1:tank",
        "~1",
        "_x0041_",
        "the village beyond the second bridge, upper",
        "the village beyond the second bridge, lower",
    ];

    public static Scheme WithIds(this Scheme scheme, Func<int, string> idAt)
    {
        var nodes = scheme
            .Nodes.Select(node => node.Id)
            .Prepend(scheme.Source.Id)
            .Index()
            .ToDictionary(node => node.Item, node => idAt(node.Index));
        var links = scheme.Links.Index().ToDictionary(link => link.Item.Id, link => idAt(link.Index));
        return scheme with
        {
            Source = scheme.Source with { Id = nodes[scheme.Source.Id] },
            Nodes = [.. scheme.Nodes.Select(node => node with { Id = nodes[node.Id] })],
            Links =
            [
                .. scheme.Links.Select(link =>
                    link with
                    {
                        Id = links[link.Id],
                        From = nodes[link.From],
                        To = nodes[link.To],
                    }
                ),
            ],
            Valves = [.. scheme.Valves.Select(valve => valve with { Link = links[valve.Link] })],
            Tanks = scheme.Tanks is not { } tanks
                ? null
                : tanks with
                {
                    RequiredAt = [.. tanks.RequiredAt.Select(id => nodes[id])],
                    ForbiddenAt = [.. tanks.ForbiddenAt.Select(id => nodes[id])],
                },
            Pumps = scheme.Pumps is not { } pumps
                ? null
                : pumps with
                {
                    ForbiddenOn = [.. pumps.ForbiddenOn.Select(id => links[id])],
                    Fixed = [.. pumps.Fixed.Select(pump => pump with { Link = links[pump.Link] })],
                },
        };
    }

    public static Scheme WithNames(this Scheme scheme, Func<int, string> nameAt) =>
        scheme with
        {
            Nodes = [.. scheme.Nodes.Select((node, index) => node with { Name = nameAt(index) })],
        };

    /// <summary>
    /// Scatters this share of the nodes over a few kilometres, and leaves the rest without a position.
    /// </summary>
    public static Scheme WithPositions(this Scheme scheme, double share, int seed = 1)
    {
        var random = new Random(seed);
        return scheme with
        {
            Source = scheme.Source with { Position = Somewhere() },
            Nodes = [.. scheme.Nodes.Select(node => node with { Position = Somewhere() })],
            Links = [.. scheme.Links.Select(link => link with { Route = null })],
        };

        GeoPoint Somewhere() =>
            random.NextDouble() < share
                ? new()
                {
                    Latitude = 19.6 + (0.05 * random.NextDouble()),
                    Longitude = 73.6 + (0.05 * random.NextDouble()),
                }
                : null;
    }
}
