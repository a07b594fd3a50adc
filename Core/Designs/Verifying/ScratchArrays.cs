using System.Buffers;

namespace WaterOpt.Core.Designs.Verifying;

/// <summary>
/// Working arrays from the shared pool. New ones for a few thousand nodes go to the large object heap, and that sets
/// off a collection of the whole process's memory, which costs more than the verifying.
/// </summary>
internal sealed class ScratchArrays : IDisposable
{
    private readonly List<Action> returns = [];

    /// <summary>Cleared, and good until this is disposed.</summary>
    public ArraySegment<T> Rent<T>(int count)
    {
        var array = ArrayPool<T>.Shared.Rent(count);
        Array.Clear(array, 0, count);
        returns.Add(() =>
        {
            Array.Clear(array, 0, count);
            ArrayPool<T>.Shared.Return(array);
        });
        return new ArraySegment<T>(array, 0, count);
    }

    public void Dispose() => returns.ForEach(giveBack => giveBack());
}
