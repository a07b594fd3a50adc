namespace WaterOpt.Core.Solvers.Tree.Curves;

internal readonly record struct HeadRange(double LeastM, double MostM)
{
    public static HeadRange Empty => new(double.PositiveInfinity, double.NegativeInfinity);

    public bool IsEmpty => LeastM > MostM;

    /// <summary>The smallest range that holds both.</summary>
    public HeadRange Including(HeadRange other)
    {
        if (IsEmpty || other.IsEmpty)
        {
            return IsEmpty ? other : this;
        }

        return new HeadRange(double.MinNative(LeastM, other.LeastM), double.MaxNative(MostM, other.MostM));
    }
}
