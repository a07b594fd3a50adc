using WaterOpt.Core.Diagnostics;

namespace WaterOpt.Core.Schemes.Validation;

/// <summary>The points that are only drawn.</summary>
internal static class PositionChecks
{
    private const double LeastGridMetres = 1000;

    public static void Check(Scheme scheme, ValidationFindings findings)
    {
        var hasSaidGrid = false;
        CheckPoint(scheme.Source.Position, scheme.Source.PlanPosition, new(SchemePart.Source));
        foreach (var (index, source) in scheme.OtherSources.Numbered())
        {
            CheckPoint(source.Position, source.PlanPosition, new(SchemePart.OtherSource, index));
        }

        foreach (var (index, node) in scheme.Nodes.Numbered())
        {
            CheckPoint(node.Position, node.PlanPosition, new(SchemePart.Node, index));
        }

        foreach (var (index, link) in scheme.Links.Numbered())
        {
            var offGlobe = link.Route?.FirstOrDefault(point => !Quantities.OfPoint.Allow(point));
            var offPlan = link.PlanRoute?.FirstOrDefault(point => !Quantities.OfPlanPoint.Allow(point));
            CheckDegrees(offGlobe, new(SchemePart.Link, index, nameof(Link.Route)));
            CheckPlan(offPlan, new(SchemePart.Link, index, nameof(Link.PlanRoute)));
        }

        void CheckPoint(GeoPoint? position, PlanPoint? onPlan, SchemePlace owner)
        {
            CheckDegrees(position, owner with { Field = nameof(Node.Position) });
            CheckPlan(onPlan, owner with { Field = nameof(Node.PlanPosition) });
        }

        void CheckPlan(PlanPoint? point, SchemePlace place)
        {
            if (point is not null)
            {
                NumberChecks.Check(point, Quantities.OfPlanPoint, place, findings);
            }
        }

        void CheckDegrees(GeoPoint? point, SchemePlace place)
        {
            if (point is null)
            {
                return;
            }

            if (!IsOnGrid(point))
            {
                NumberChecks.Check(point, Quantities.OfPoint, place, findings);
            }
            else if (!hasSaidGrid)
            {
                hasSaidGrid = true;
                NumberChecks.ReportOutOfRange(place, GridAdvice(point, findings.Words(place)), findings);
            }
        }
    }

    private static bool IsOnGrid(GeoPoint point) =>
        double.IsFinite(point.Latitude + point.Longitude)
        && Math.Min(Math.Abs(point.Latitude), Math.Abs(point.Longitude)) > LeastGridMetres;

    private static string GridAdvice(GeoPoint point, string owner) =>
        InvariantText.Of(
            $"{owner} is at {point.Latitude}, {point.Longitude}, which looks like UTM or another grid in metres, not "
                + $"latitude and longitude. Convert it, and all others like it, to degrees (WGS 84); or give them as "
                + $"\"planPosition\" and \"planRoute\", with \"x\" and \"y\"; or leave them out, "
                + $"as they change no design."
        );
}
