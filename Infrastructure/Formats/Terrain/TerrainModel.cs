using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats.Geodesy;

namespace WaterOpt.Infrastructure.Formats.Terrain;

/// <param name="LevelM">NaN off the terrain, and where it has no data.</param>
internal readonly record struct GroundSample(GeoPoint Position, double ChainageM, double LevelM);

/// <summary>Ground levels from a GeoTIFF, interpolated between the centres of the four nearest cells.</summary>
internal sealed class TerrainModel(TiffFile file)
{
    public const int MaxSamples = 20_000_000;

    // Many files mark their gaps by a level such as -9999, and do not say so.
    private const double LowestLandM = -500;
    private const double HighestLandM = 9000;

    private readonly Raster raster = new(file);
    private readonly Georeference grid = new(file);
    private int sampleCount;

    /// <summary>For a message: "from 19.1, 73.2 to 19.0, 73.3".</summary>
    public string Extent =>
        $"from {Ellipsoid.Words(grid.PositionOf(-0.5, -0.5))} "
        + $"to {Ellipsoid.Words(grid.PositionOf(raster.Width - 0.5, raster.Height - 0.5))}";

    public bool Covers(GeoPoint point) => Covers(grid.CellOf(point));

    /// <returns>NaN off the terrain, and where the cell under the point has no data.</returns>
    public double LevelM(GeoPoint point)
    {
        var cell = grid.CellOf(point);
        if (!Covers(cell))
        {
            return double.NaN;
        }

        var column = Math.Clamp(cell.Column, 0, raster.Width - 1);
        var row = Math.Clamp(cell.Row, 0, raster.Height - 1);
        if (double.IsNaN(CellLevelM((int)Math.Round(column), (int)Math.Round(row))))
        {
            return double.NaN;
        }

        var (sumM, weights) = (0.0, 0.0);
        for (var nearRow = (int)row; nearRow <= Math.Ceiling(row); nearRow++)
        {
            for (var nearColumn = (int)column; nearColumn <= Math.Ceiling(column); nearColumn++)
            {
                var levelM = CellLevelM(nearColumn, nearRow);
                if (!double.IsNaN(levelM))
                {
                    var weight = (1 - Math.Abs(nearColumn - column)) * (1 - Math.Abs(nearRow - row));
                    sumM += weight * levelM;
                    weights += weight;
                }
            }
        }

        return sumM / weights;
    }

    /// <summary>
    /// At each bend, and wherever the route crosses a line of cell centres, as that is where crests lie.
    /// </summary>
    public IEnumerable<GroundSample> Along(IReadOnlyList<GeoPoint> route)
    {
        var chainagesM = Ellipsoid.ChainagesM(route);
        yield return Sample(route[0], 0);
        for (var index = 1; index < route.Count; index++)
        {
            var (from, to) = (route[index - 1], route[index]);
            foreach (var share in Crossings(grid.CellOf(from), grid.CellOf(to)))
            {
                var chainageM = double.Lerp(chainagesM[index - 1], chainagesM[index], share);
                yield return Sample(Ellipsoid.Between(from, to, share), chainageM);
            }

            yield return Sample(to, chainagesM[index]);
        }
    }

    private static IEnumerable<double> SharesAtWholeNumbers(double from, double to)
    {
        for (var whole = Math.Floor(Math.Min(from, to)) + 1; whole < Math.Max(from, to); whole++)
        {
            yield return (whole - from) / (to - from);
        }
    }

    private IEnumerable<double> Crossings((double Column, double Row) from, (double Column, double Row) to) =>
        Covers(from) && Covers(to)
            ? SharesAtWholeNumbers(from.Column, to.Column).Concat(SharesAtWholeNumbers(from.Row, to.Row)).Order()
            : [];

    private bool Covers((double Column, double Row) cell) =>
        cell.Column >= -0.5 && cell.Column <= raster.Width - 0.5 && cell.Row >= -0.5 && cell.Row <= raster.Height - 0.5;

    private GroundSample Sample(GeoPoint position, double chainageM)
    {
        if (++sampleCount > MaxSamples)
        {
            throw TerrainDiagnostics.TooLarge(
                InvariantText.Of($"The routes cross more than {MaxSamples:N0} cells, which is the limit.")
            );
        }

        return new(position, chainageM, LevelM(position));
    }

    private double CellLevelM(int column, int row)
    {
        var levelM = raster[column, row] * grid.MetresPerLevelUnit;
        return levelM is >= LowestLandM and <= HighestLandM ? levelM : double.NaN;
    }
}
