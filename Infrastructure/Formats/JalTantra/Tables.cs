using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.JalTantra;

/// <summary>The values that a file gives row by row.</summary>
internal static class Tables
{
    public static readonly Field NodeId = new(
        nameof(Node.Id),
        "nodeID",
        Unit.Text,
        "Node ID",
        "Node No.",
        "Node Number",
        "ID"
    );
    public static readonly Field NodeName = new(
        nameof(Node.Name),
        "nodeName",
        Unit.Text,
        "Node Name",
        "Name",
        "Village",
        "Village Name"
    )
    {
        IsOptional = true,
    };
    public static readonly Field Elevation = new(
        nameof(Node.ElevationM),
        "elevation",
        Unit.Metres,
        "Elevation",
        "Ground Level",
        "Ground Elevation",
        "GL",
        "Reduced Level",
        "RL"
    );
    public static readonly Field Demand = new(
        nameof(Node.DemandLps),
        "demand",
        Unit.LitresPerSecond,
        "Demand",
        "Water Demand",
        "Average Demand"
    )
    {
        IsOptional = true,
    };
    public static readonly Field NodePressure = new(
        nameof(Node.MinPressureM),
        "minPressure",
        Unit.Metres,
        "Min. Pressure",
        "Min. Residual Pressure",
        "Min. Residual Head"
    )
    {
        IsOptional = true,
    };
    public static readonly Field Population = new(
        nameof(Node.Population),
        null,
        Unit.None,
        "Population",
        "Design Population",
        "Projected Population"
    )
    {
        IsOptional = true,
    };
    public static readonly Table Nodes = new(
        SchemePart.Node,
        "node",
        "NODE DATA",
        NodeId,
        NodeName,
        Elevation,
        Demand,
        NodePressure,
        Population
    );

    public static readonly Field PipeId = new(
        nameof(Link.Id),
        "pipeID",
        Unit.Text,
        "Pipe ID",
        "Pipe No.",
        "Pipe Number",
        "ID"
    );
    public static readonly Field StartNode = new(
        nameof(Link.From),
        "startNode",
        Unit.Text,
        "Start Node",
        "From Node",
        "From"
    );
    public static readonly Field EndNode = new(nameof(Link.To), "endNode", Unit.Text, "End Node", "To Node", "To");
    public static readonly Field Length = new(nameof(Link.LengthM), "length", Unit.Metres, "Length", "Pipe Length");
    public static readonly Field PipeDiameter = new(
        nameof(Link.ExistingDiameterMm),
        "diameter",
        Unit.Millimetres,
        "Diameter",
        "Existing Diameter"
    )
    {
        IsOptional = true,
    };
    public static readonly Field PipeRoughness = new(
        nameof(Link.ExistingRoughness),
        "roughness",
        Unit.Roughness,
        "Roughness 'C'",
        "Roughness"
    )
    {
        IsOptional = true,
    };
    public static readonly Field Parallel = new(
        nameof(Link.ParallelAllowed),
        "parallelAllowed",
        Unit.Text,
        "Parallel Allowed"
    )
    {
        IsOptional = true,
    };
    public static readonly Field PipeRating = new(
        nameof(Link.ExistingRatingM),
        null,
        Unit.Metres,
        "Existing Rating",
        "Rating"
    )
    {
        IsOptional = true,
    };
    public static readonly Field Optional = new(nameof(Link.Optional), null, Unit.Text, "Optional", "Optional Route")
    {
        IsOptional = true,
    };
    public static readonly Table Pipes = new(
        SchemePart.Link,
        "pipe",
        "PIPE DATA",
        PipeId,
        StartNode,
        EndNode,
        Length,
        PipeDiameter,
        PipeRoughness,
        Parallel,
        PipeRating,
        Optional
    );

    public static readonly Field SizeDiameter = new(
        nameof(PipeSize.DiameterMm),
        "diameter",
        Unit.Millimetres,
        "Diameter",
        "Inner Diameter",
        "Internal Diameter",
        "Bore",
        "Dia"
    );
    public static readonly Field SizeRoughness = new(
        nameof(PipeSize.Roughness),
        "roughness",
        Unit.Roughness,
        "Roughness",
        "Roughness 'C'"
    )
    {
        IsOptional = true,
    };
    public static readonly Field SizeCost = new(
        nameof(PipeSize.CostRsPerM),
        "cost",
        Unit.RupeesPerMetre,
        "Cost",
        "Rate",
        "Price"
    );
    public static readonly Field SizeName = new(nameof(PipeSize.Name), null, Unit.Text, "Name", "Trade Name")
    {
        IsOptional = true,
    };
    public static readonly Field SizeRating = new(
        nameof(PipeSize.RatingM),
        null,
        Unit.Metres,
        "Rating",
        "Pressure Rating"
    )
    {
        IsOptional = true,
    };
    public static readonly Field WaveSpeed = new(
        nameof(PipeSize.WaveSpeedMPerS),
        null,
        Unit.MetresPerSecond,
        "Wave Speed"
    )
    {
        IsOptional = true,
    };
    public static readonly Table Sizes = new(
        SchemePart.PipeSize,
        "pipeCost",
        "COMMERCIAL PIPE DATA",
        SizeDiameter,
        SizeRoughness,
        SizeCost,
        SizeName,
        SizeRating,
        WaveSpeed
    );

    public static readonly Field MinCapacity = new(
        nameof(TankCostRow.MinCapacityL),
        "mincapacity",
        Unit.Litres,
        "Minimum Capacity"
    );
    public static readonly Field MaxCapacity = new(
        nameof(TankCostRow.MaxCapacityL),
        "maxcapacity",
        Unit.Litres,
        "Maximum Capacity"
    );
    public static readonly Field BaseCost = new(nameof(TankCostRow.BaseCostRs), "basecost", Unit.Rupees, "Base Cost");
    public static readonly Field UnitCost = new(
        nameof(TankCostRow.UnitCostRsPerL),
        "unitcost",
        Unit.RupeesPerLitre,
        "Unit Cost"
    );
    public static readonly Table TankCosts = new(
        SchemePart.TankCostRow,
        "esr_cost",
        "ESR COST DATA",
        MinCapacity,
        MaxCapacity,
        BaseCost,
        UnitCost
    );

    public static readonly Field PumpPipe = new(nameof(FixedPump.Link), "pipeid", Unit.Text, "Pipe ID");
    public static readonly Field PumpPower = new(nameof(FixedPump.PowerKw), "pumppower", Unit.Kilowatts, "Pump Power");
    public static readonly Table FixedPumps = new(
        SchemePart.FixedPump,
        "manual_pump",
        "MANUAL PUMPS DATA",
        PumpPipe,
        PumpPower
    );

    public static readonly Field ValvePipe = new(nameof(Valve.Link), "pipeid", Unit.Text, "Pipe ID");
    public static readonly Field ValveSetting = new(
        nameof(Valve.HeadDropM),
        "valvesetting",
        Unit.Metres,
        "Valve Setting"
    );
    public static readonly Table Valves = new(SchemePart.Valve, "valve", "VALVES DATA", ValvePipe, ValveSetting);

    public static readonly Field MapName = new(null, "nodename", Unit.Text, "Node Name") { IsOptional = true };
    public static readonly Field MapNode = new(null, "nodeid", Unit.Text, "Node ID");
    public static readonly Field Latitude = new(null, "latitude", Unit.Degrees, "Latitude");
    public static readonly Field Longitude = new(null, "longitude", Unit.Degrees, "Longitude");
    public static readonly Field MapTank = new(null, "isesr", Unit.Text, "Is ESR") { IsOptional = true };
    public static readonly Table MapNodes = new(
        null,
        "map_node",
        "MAP NODE DATA",
        MapName,
        MapNode,
        Latitude,
        Longitude,
        MapTank
    )
    {
        IsMap = true,
    };

    public static readonly Field Origin = new(null, "originid", Unit.Text, "Origin ID");
    public static readonly Field Destination = new(null, "destinationid", Unit.Text, "Destination ID");
    public static readonly Field MapLength = new(null, "length", Unit.Metres, "Length") { IsOptional = true };
    public static readonly Field EncodedPath = new(null, "encodedpath", Unit.Text, "Encoded Path");
    public static readonly Table MapPipes = new(
        null,
        "map_pipe",
        "MAP PIPE DATA",
        Origin,
        Destination,
        MapLength,
        EncodedPath
    )
    {
        IsMap = true,
    };

    public static readonly Table[] All = [Nodes, Pipes, Sizes, TankCosts, FixedPumps, Valves, MapNodes, MapPipes];
}
