using System.Numerics;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using WaterOpt.Infrastructure.Reports.Layout;

namespace WaterOpt.Infrastructure.Reports.Exports;

/// <summary>
/// RFC 7946: a point for each node and a line for each link, with flat properties for a GIS's attribute table.
/// What has no position is still there, with a null geometry.
/// </summary>
internal sealed class GeoJsonFile(SolvedNetwork design, Utf8JsonWriter json)
{
    public const string ContentType = "application/geo+json";

    private const int BufferBytes = 32 * 1024;

    private static readonly JsonWriterOptions Options = new() { Encoder = JavaScriptEncoder.Create(UnicodeRanges.All) };

    private readonly SitePlan plan = design.Plan!;

    public static async Task WriteAsync(SolvedNetwork design, Stream stream, CancellationToken cancellation)
    {
        await using var json = new Utf8JsonWriter(stream, Options);
        var file = new GeoJsonFile(design, json);
        json.WriteStartObject();
        json.WriteString("type", "FeatureCollection");
        json.WriteNumber("formatVersion", 1);
        json.WriteStartArray("features");
        await WriteAllAsync(design.Sources.Concat(design.Nodes), file.WriteNode);
        await WriteAllAsync(design.Links, file.WriteLink);
        await WriteAllAsync(design.Links, file.WriteBreaks);
        json.WriteEndArray();
        json.WriteEndObject();

        async Task WriteAllAsync(IEnumerable<int> items, Action<int> write)
        {
            foreach (var item in items)
            {
                write(item);
                if (json.BytesPending > BufferBytes)
                {
                    await json.FlushAsync(cancellation);
                }
            }
        }
    }

    private void WriteNode(int node)
    {
        var (tank, isSource) = (design.Tank(node), design.IsSource(node));
        StartFeature(plan.Place(node) is { } position ? [position] : []);
        var kind = tank is null ? "node" : "tank";
        json.WriteString("kind", isSource ? "source" : kind);
        json.WriteString("node_id", design.Id(node));
        json.WriteString("name", design.Name(node));
        json.WriteString("served_by", design.ServingTankId(node));
        Write("elevation_m", design.ElevationM(node));
        Write("demand_lps", isSource ? null : design.DemandLps(node));
        Write("supply_lps", isSource ? design.SupplyLps(node) : null);
        Write("head_m", design.HeadM(node));
        Write("pressure_m", isSource ? null : design.PressureM(node));
        Write("min_pressure_m", isSource ? null : design.MinPressureM(node));
        Write("tank_capacity_l", tank?.CapacityL);
        Write("tank_height_m", tank?.HeightM);
        Write("tank_cost_rs", tank?.CostRs);
        EndFeature();
    }

    private void WriteLink(int link)
    {
        var state = design.Link(link);
        StartFeature(plan.Route(link));
        json.WriteString("kind", "pipe");
        json.WriteString("pipe_id", state.Id);
        json.WriteString("from", state.From);
        json.WriteString("to", state.To);
        json.WriteString("role", ReportTerms.Of(state.Role));
        json.WriteString("work", ReportTerms.Of(state.Segments[^1].Kind));
        json.WriteString("served_by", design.IsSecondary(link) ? design.Id(design.ServingTank(link)) : null);
        json.WriteString("sizes", PipeNames.Of(state));
        json.WriteString("diameters_mm", PipeNames.Bores(state));
        Write("min_rating_m", state.Segments.Min(segment => segment.RatingM));
        Write("max_diameter_mm", state.Segments.Max(segment => segment.DiameterMm));
        Write("length_m", design.LengthM(link));
        Write("flow_lps", state.FlowLps);
        Write("headloss_m", state.HeadlossM);
        Write("working_pressure_m", state.WorkingPressureM);
        Write("static_pressure_m", state.StaticPressureM);
        Write("pipe_cost_rs", state.Segments.Sum(segment => segment.CostRs));
        Write("pump_head_m", state.Pump?.HeadM);
        Write("pump_power_kw", state.Pump?.PowerKw);
        Write("valve_drop_m", state.ValveDropM > 0 ? state.ValveDropM : null);
        EndFeature();
    }

    private void WriteBreaks(int link)
    {
        foreach (var built in design.Link(link).Breaks)
        {
            var route = plan.Route(link);
            var share = built.ChainageM / design.LengthM(link);
            StartFeature(route.Count == 0 ? [] : [new Polyline(route, plan.EastScale).At(share)]);
            json.WriteString("kind", "break");
            json.WriteString("pipe_id", design.Link(link).Id);
            json.WriteString("name", built.Name);
            Write("chainage_m", built.ChainageM);
            Write("elevation_m", built.GroundM);
            Write("head_m", built.OutletHeadM);
            Write("break_cost_rs", built.CostRs);
            EndFeature();
        }
    }

    private void StartFeature(IReadOnlyList<Complex> points)
    {
        json.WriteStartObject();
        json.WriteString("type", "Feature");
        json.WritePropertyName("geometry");
        if (points.Count == 0)
        {
            json.WriteNullValue();
        }
        else
        {
            WriteGeometry(points);
        }

        json.WriteStartObject("properties");
    }

    private void WriteGeometry(IReadOnlyList<Complex> points)
    {
        json.WriteStartObject();
        json.WriteString("type", points.Count == 1 ? "Point" : "LineString");
        json.WriteStartArray("coordinates");
        if (points.Count == 1)
        {
            WritePosition(points[0]);
        }
        else
        {
            foreach (var point in points)
            {
                json.WriteStartArray();
                WritePosition(point);
                json.WriteEndArray();
            }
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private void WritePosition(Complex point)
    {
        json.WriteNumberValue(point.Real);
        json.WriteNumberValue(point.Imaginary);
    }

    private void EndFeature()
    {
        json.WriteEndObject();
        json.WriteEndObject();
    }

    private void Write(string name, double? value)
    {
        if (value is { } number)
        {
            json.WriteNumber(name, number);
        }
    }
}
