using System.Diagnostics.CodeAnalysis;
using WaterOpt.Core.Diagnostics;

namespace WaterOpt.Core.Schemes.Validation;

/// <summary>The first holder of each usable id.</summary>
/// <param name="Vertices">0 for every source, and k + 1 for the node at position k.</param>
/// <param name="Links">Positions in the scheme's list.</param>
internal sealed record SchemeIds(IdIndex Vertices, IdIndex Links);

/// <summary>Ids that are blank or repeated, and references to ids that are not there.</summary>
internal static class IdChecks
{
    public const int MaxIdLength = 1000;

    private static readonly DiagnosticKind Blank = new("blank-id", Severity.Error, "An id is missing or blank.");
    private static readonly DiagnosticKind TooLong = new(
        "id-too-long",
        Severity.Error,
        "An id has more than 1,000 characters."
    );
    private static readonly DiagnosticKind RepeatedNode = new(
        "duplicate-node",
        Severity.Error,
        "Two nodes, or a node and the source, have the same id."
    );
    private static readonly DiagnosticKind RepeatedLink = new(
        "duplicate-link",
        Severity.Error,
        "Two pipes have the same id."
    );
    private static readonly DiagnosticKind RepeatedFitting = new(
        "duplicate-fitting",
        Severity.Error,
        "A pipe has two valves, or two fixed pumps."
    );
    private static readonly DiagnosticKind ListedTwice = new(
        "listed-twice",
        Severity.Warning,
        "A list names the same node or pipe twice."
    );
    private static readonly DiagnosticKind UnknownNode = new(
        "unknown-node",
        Severity.Error,
        "A pipe or a list names a node that is not in the scheme."
    );
    private static readonly DiagnosticKind UnknownLink = new(
        "unknown-link",
        Severity.Error,
        "A valve, a pump or a list names a pipe that is not in the scheme."
    );

    public static bool IsUsable([NotNullWhen(true)] string? id) =>
        !string.IsNullOrWhiteSpace(id) && id.Length <= MaxIdLength;

    public static SchemeIds Check(Scheme scheme, ValidationFindings findings)
    {
        var ids = new SchemeIds(IndexVertices(scheme, findings), IndexLinks(scheme, findings));
        for (var index = 0; index < scheme.Links.Count; index++)
        {
            CheckEnd(
                ids.Vertices,
                scheme.Links[index].From,
                new(SchemePart.Link, index, nameof(Link.From)),
                "start",
                findings
            );
            CheckEnd(
                ids.Vertices,
                scheme.Links[index].To,
                new(SchemePart.Link, index, nameof(Link.To)),
                "end",
                findings
            );
        }

        CheckList(
            ids,
            scheme.Valves.Select(valve => valve.Link),
            new(SchemePart.Valve, Field: nameof(Valve.Link)),
            findings
        );
        if (scheme.TanksInUse() is { } tanks)
        {
            CheckList(ids, tanks.RequiredAt, new(SchemePart.TankRequiredAt), findings);
            CheckList(ids, tanks.ForbiddenAt, new(SchemePart.TankForbiddenAt), findings);
        }

        if (scheme.PumpsInUse() is { } pumps)
        {
            CheckList(ids, pumps.ForbiddenOn, new(SchemePart.PumpForbiddenOn), findings);
            CheckList(
                ids,
                pumps.Fixed.Select(pump => pump.Link),
                new(SchemePart.FixedPump, Field: nameof(FixedPump.Link)),
                findings
            );
        }

        return ids;
    }

    private static IdIndex IndexVertices(Scheme scheme, ValidationFindings findings)
    {
        var vertices = new IdIndex(scheme.Nodes.Count + 1);
        if (CheckUsable(scheme.Source.Id, new(SchemePart.Source, Field: nameof(Source.Id)), "id", findings))
        {
            vertices.TryAdd(scheme.Source.Id, 0);
        }

        foreach (var (index, source) in scheme.OtherSources.Numbered())
        {
            var place = new SchemePlace(SchemePart.OtherSource, index, nameof(Source.Id));
            if (CheckUsable(source.Id, place, "id", findings) && !vertices.TryAdd(source.Id, 0))
            {
                findings.Add(
                    RepeatedNode,
                    place,
                    $"The id {source.Id} belongs to an earlier source too. Give each source its own id."
                );
            }
        }

        for (var index = 0; index < scheme.Nodes.Count; index++)
        {
            var (id, place) = (scheme.Nodes[index].Id, new SchemePlace(SchemePart.Node, index, nameof(Node.Id)));
            if (CheckUsable(id, place, "id", findings) && !vertices.TryAdd(id, index + 1))
            {
                findings.Add(RepeatedNode, place, RepeatOf(scheme, index, vertices.Find(id)));
            }
        }

        return vertices;
    }

    private static string RepeatOf(Scheme scheme, int index, int firstVertex)
    {
        var node = scheme.Nodes[index];
        if (firstVertex == 0)
        {
            return $"Node {node.Id} has the source's id. "
                + "The source is not listed among the nodes: remove this one, or give it another id.";
        }

        return node == scheme.Nodes[firstVertex - 1]
            ? $"Node {node.Id} is listed twice, with the same values. Remove the repeat."
            : $"The id {node.Id} belongs to an earlier node too. Give each node its own id, or remove the repeat.";
    }

    private static IdIndex IndexLinks(Scheme scheme, ValidationFindings findings)
    {
        var links = new IdIndex(scheme.Links.Count);
        for (var index = 0; index < scheme.Links.Count; index++)
        {
            var (id, place) = (scheme.Links[index].Id, new SchemePlace(SchemePart.Link, index, nameof(Link.Id)));
            if (CheckUsable(id, place, "id", findings) && !links.TryAdd(id, index))
            {
                findings.Add(
                    RepeatedLink,
                    place,
                    scheme.Links[index] == scheme.Links[links.Find(id)]
                        ? $"Pipe {id} is listed twice, with the same values. Remove the repeat."
                        : $"The id {id} belongs to an earlier pipe too. "
                            + $"Give each pipe its own id, or remove the repeat."
                );
            }
        }

        return links;
    }

    private static void CheckEnd(
        IdIndex vertices,
        string id,
        SchemePlace place,
        string end,
        ValidationFindings findings
    )
    {
        if (vertices.Find(id) < 0 && CheckUsable(id, place, $"{end} node", findings))
        {
            findings.Add(
                UnknownNode,
                place,
                $"{findings.Words(place)} {end}s at node {id}, "
                    + $"which is not among the nodes.{vertices.Hint(id)} Add the node, or correct the pipe's {end}."
            );
        }
    }

    private static void CheckList(
        SchemeIds ids,
        IEnumerable<string> list,
        SchemePlace start,
        ValidationFindings findings
    )
    {
        var (known, unknown, noun) = start.Part is SchemePart.TankRequiredAt or SchemePart.TankForbiddenAt
            ? (ids.Vertices, UnknownNode, "node")
            : (ids.Links, UnknownLink, "pipe");
        var fitting = start.Part switch
        {
            SchemePart.Valve => "valve",
            SchemePart.FixedPump => "fixed pump",
            _ => null,
        };
        var seen = new HashSet<string>();
        foreach (var (index, id) in list.Numbered())
        {
            var place = start with { Index = index };
            if (!CheckUsable(id, place, fitting is null ? $"{noun} id in one entry" : "pipe id", findings))
            {
                continue;
            }

            if (known.Find(id) < 0)
            {
                var subject = fitting is null ? $"{findings.Words(place)} names" : $"A {fitting} is on";
                findings.Add(
                    unknown,
                    place,
                    $"{subject} {noun} {id}, which is not among the {noun}s.{known.Hint(id)} Correct the id, "
                        + $"or remove the entry."
                );
            }
            else if (seen.Add(id))
            {
                continue;
            }
            else if (fitting is null)
            {
                findings.Add(
                    ListedTwice,
                    place,
                    $"{findings.Words(place)} names {noun} {id} twice. "
                        + $"Remove the repeat, or correct it if another {noun} was meant."
                );
            }
            else
            {
                findings.Add(
                    RepeatedFitting,
                    place,
                    $"Pipe {id} has more than one {fitting}. Keep one that stands for them all."
                );
            }
        }
    }

    private static bool CheckUsable(string? id, SchemePlace place, string what, ValidationFindings findings)
    {
        if (string.IsNullOrWhiteSpace(id))
        {
            findings.Add(Blank, place, $"{findings.Words(place)} has no {what}. Fill it in, or remove the entry.");
        }
        else if (id.Length > MaxIdLength)
        {
            findings.Add(
                TooLong,
                place,
                $"{findings.Words(place)} has an id of {id.Length} characters, and the limit is {MaxIdLength}. "
                    + $"Shorten it."
            );
        }

        return IsUsable(id);
    }
}
