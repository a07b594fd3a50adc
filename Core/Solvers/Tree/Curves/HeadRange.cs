namespace WaterOpt.Core.Solvers.Tree.Curves;

internal readonly record struct HeadRange(double LeastM, double MostM)
{
    /// <summary>Keeps clipping clear of any head that reading the design back may ask for.</summary>
    public const double SlackM = 1e-6;

    public static HeadRange All => new(double.NegativeInfinity, double.PositiveInfinity);

    public static HeadRange Empty => new(double.PositiveInfinity, double.NegativeInfinity);

    public bool IsEmpty => LeastM > MostM;

    public static HeadRange UpTo(double mostM) => new(double.NegativeInfinity, mostM);

    public bool Holds(double headM) => headM >= LeastM && headM <= MostM;

    /// <summary>What the two have in common.</summary>
    public HeadRange Within(HeadRange other) =>
        new(double.MaxNative(LeastM, other.LeastM), double.MinNative(MostM, other.MostM));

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
