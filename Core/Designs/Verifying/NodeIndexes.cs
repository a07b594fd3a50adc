using System.Numerics;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Designs.Verifying;

/// <summary>
/// Finds a node's position from its id; the source comes after the nodes. It is a hash table of positions alone, which
/// can be pooled and stays in the processor's cache where a dictionary would not.
/// </summary>
internal sealed class NodeIndexes
{
    private readonly Scheme scheme;

    // A position plus one, or 0 for an empty slot. At least half are empty.
    private readonly ArraySegment<int> slots;

    public NodeIndexes(Scheme scheme, ScratchArrays scratch)
    {
        this.scheme = scheme;
        slots = scratch.Rent<int>(2 * (int)BitOperations.RoundUpToPowerOf2((uint)scheme.Nodes.Count + 1));
        for (var index = 0; index <= scheme.Nodes.Count; index++)
        {
            slots[SlotOf(IdAt(index))] = index + 1;
        }
    }

    /// <summary>-1 if there is no such node.</summary>
    public int this[string id] => slots[SlotOf(id)] - 1;

    private string IdAt(int index) => index == scheme.Nodes.Count ? scheme.Source.Id : scheme.Nodes[index].Id;

    private int SlotOf(string id)
    {
        var mask = slots.Count - 1;
        var slot = id.GetHashCode(StringComparison.Ordinal) & mask;
        while (slots[slot] != 0 && IdAt(slots[slot] - 1) != id)
        {
            slot = (slot + 1) & mask;
        }

        return slot;
    }
}
