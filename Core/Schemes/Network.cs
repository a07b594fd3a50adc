namespace WaterOpt.Core.Schemes;

/// <summary>
/// A valid scheme as a rooted tree. Node 0 is the source, and every subtree is a contiguous run of numbers that starts
/// at its root, so a loop from the last node to the first meets children before parents. Link i is the link into node
/// i.
/// </summary>
public sealed class Network
{
    private readonly NetworkNode[] nodes;

    private Network(Scheme scheme, NetworkNode[] nodes)
    {
        Scheme = scheme;
        this.nodes = nodes;
    }

    public Scheme Scheme { get; }

    /// <summary>The source included.</summary>
    public int NodeCount => nodes.Length;

    public ref readonly NetworkNode this[int node] => ref nodes[node];

    /// <exception cref="ArgumentException">The scheme is not a tree; validate it first.</exception>
    public static Network From(Scheme scheme) => new(scheme, NetworkLayout.Arrange(scheme));

    public ChildNodes Children(int node) => new(nodes, node);

    public Link LinkInto(int node) => Scheme.Links[nodes[node].LinkPosition];

    public string NodeId(int node) => node == 0 ? Scheme.Source.Id : Scheme.Nodes[nodes[node].NodePosition].Id;

    /// <summary>Enumerates a node's children without allocating.</summary>
    public struct ChildNodes(NetworkNode[] nodes, int parent)
    {
        private int next = parent + 1;

        public int Current { get; private set; }

        public readonly ChildNodes GetEnumerator() => this;

        public bool MoveNext()
        {
            if (next >= parent + nodes[parent].SubtreeSize)
            {
                return false;
            }

            Current = next;
            next += nodes[next].SubtreeSize;
            return true;
        }
    }
}
