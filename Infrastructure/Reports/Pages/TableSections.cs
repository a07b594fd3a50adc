using WaterOpt.Core.Designs;
using WaterOpt.Infrastructure.Reports.Pages.Markup;
using WaterOpt.Infrastructure.Reports.Tables;

namespace WaterOpt.Infrastructure.Reports.Pages;

/// <summary>The bill of quantities, and the design table by table.</summary>
internal static class TableSections
{
    public static Section?[] Of(SolvedNetwork design)
    {
        var (works, pipes) = (new WorksTables(design), new NetworkTables(design));
        return
        [
            Bill(design),
            Of("sources", pipes.Sources(), "What each supplies during the supply hours."),
            Of("tanks", works.Tanks()),
            Of("pumps", works.Pumps()),
            Of("breaks", works.Breaks(), "Chainage is measured along the flow, from the start of the pipe."),
            Of("valves", works.Valves(), "Each stands at the end of its pipe."),
            Of(
                "pipes",
                pipes.Pipes(),
                "At design flow. A pipe has a row for each of its sizes, in the order of flow, "
                    + "and a row for any parallel pipe."
            ),
            Of(
                "nodes",
                pipes.Nodes(),
                "The design demand is the day's water drawn within the supply hours. "
                    + "Pressure is the head above the ground; at a tank's node, that of the main that fills it."
            ),
        ];
    }

    private static Section? Of(string id, Table table, string? lead = null)
    {
        var introduction = Html.When(lead is not null, $"""<p class="lead">{lead}</p>""");
        return HtmlTable.Of(table) is { } rows
            ? new(id, table.Title, $"<h2>{table.Title}</h2>{introduction}{rows}")
            : null;
    }

    private static Section Bill(SolvedNetwork design)
    {
        var bill = BillOfQuantities.Of(design);
        var energy = design.Pumps.Count > 0 ? " Energy is in the table of pumps." : "";
        var hasExisting = design.Result.Links.Any(link => link.Segments[0].Kind == SegmentKind.Existing);
        var lead = $"The capital cost, item by item.{energy}{(hasExisting ? " Existing pipes cost nothing." : "")}";
        return Of("bill", bill, lead)
            ?? new("bill", bill.Title, $"<h2>{bill.Title}</h2><p>Nothing needs to be built.</p>");
    }
}
