namespace WaterOpt.Core.Solvers.Ilp;

/// <summary>What a link and the node at its end can need or get, in one role.</summary>
internal record struct RoleBounds
{
    public bool IsPossible { get; set; }

    public double MaxHeadM { get; set; }

    /// <summary>The most head at the link's start that is of any use.</summary>
    public double MaxStartM { get; set; }

    /// <summary>The most head that can reach the link's start.</summary>
    public double MaxArrivingM { get; set; }

    /// <summary>The most head that can enter its pipe, after any pump.</summary>
    public double MaxInletM { get; set; }

    public double LeastFrictionM { get; set; }

    public double MostFrictionM { get; set; }

    /// <summary>The lift of a fixed pump, as far as it is of use.</summary>
    public double FixedLiftM { get; set; }

    /// <summary>Whether a pump can be chosen, and might help.</summary>
    public bool OffersPump { get; set; }

    /// <summary>The lift of the smallest pump that can be chosen, as far as it is of use.</summary>
    public double MinLiftM { get; set; }

    public double MaxLiftM { get; set; }
}
