using System.Runtime.ExceptionServices;
using WaterOpt.Core.Schemes;

namespace WaterOpt.Core.Solvers.Tree;

/// <summary>
/// Shares a tree among threads. It is cut into connected clusters of a few hundred nodes, and a cluster is ready once
/// those that it depends on are done. A node's result depends on its neighbours' alone, so the order cannot change it.
/// </summary>
internal sealed class SubtreeScheduler
{
    private const int ClusterNodes = 128;

    // Below this, waking a second thread takes longer than the work.
    private const int LeastNodesPerThread = 256;

    private readonly int[] nodes;
    private readonly int[] starts;
    private readonly int[] parents;
    private readonly List<int>[] children;

    public SubtreeScheduler(Network network, int mostThreads)
    {
        Threads = Math.Clamp(network.NodeCount / LeastNodesPerThread, 1, mostThreads);

        // First the number of nodes that each has gathered, then the cluster that each belongs to.
        var marks = new int[network.NodeCount];
        var clusterNodes = Threads > 1 ? ClusterNodes : int.MaxValue;
        for (var node = network.NodeCount - 1; node > 0; node--)
        {
            marks[node]++;
            if (marks[node] < clusterNodes)
            {
                marks[network[node].Parent] += marks[node];
            }
        }

        List<int> ends = [marks[0] + 1];
        List<int> above = [-1];
        marks[0] = 0;
        for (var node = 1; node < network.NodeCount; node++)
        {
            var parentCluster = marks[network[node].Parent];
            if (marks[node] >= clusterNodes)
            {
                ends.Add(ends[^1] + marks[node]);
                above.Add(parentCluster);
            }

            marks[node] = marks[node] >= clusterNodes ? above.Count - 1 : parentCluster;
        }

        (nodes, starts, parents) = (new int[network.NodeCount], [.. ends, network.NodeCount], [.. above]);
        for (var node = network.NodeCount - 1; node >= 0; node--)
        {
            nodes[--starts[marks[node]]] = node;
        }

        children = [.. parents.Select(_ => new List<int>())];
        for (var cluster = 1; cluster < parents.Length; cluster++)
        {
            children[parents[cluster]].Add(cluster);
        }
    }

    /// <param name="nodes">In the order in which to visit them, or its reverse on the way up.</param>
    public delegate void ClusterWork(int thread, ReadOnlySpan<int> nodes);

    public int Threads { get; }

    public void FromSource(ClusterWork work) =>
        Run([0], work, (cluster, ready) => children[cluster].ForEach(ready.Push));

    public void FromLeaves(ClusterWork work)
    {
        int[] waitingFor = [.. children.Select(below => below.Count)];
        Run(Enumerable.Range(0, parents.Length).Where(cluster => waitingFor[cluster] == 0), work, (cluster, ready) =>
        {
            if (cluster > 0 && --waitingFor[parents[cluster]] == 0)
            {
                ready.Push(parents[cluster]);
            }
        });
    }

    private void Run(IEnumerable<int> first, ClusterWork work, Action<int, Stack<int>> release)
    {
        var ready = new Stack<int>(first);
        var unfinished = parents.Length;
        ExceptionDispatchInfo? failure = null;
        if (Threads == 1)
        {
            work(0, nodes);
            return;
        }

        Parallel.For(0, Threads, thread =>
        {
            for (var cluster = Next(-1); cluster >= 0; cluster = Next(cluster))
            {
                try
                {
                    work(thread, nodes.AsSpan(starts[cluster]..starts[cluster + 1]));
                }
                catch (Exception exception)
                {
                    Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);
                }
            }
        });
        failure?.Throw();

        int Next(int finished)
        {
            lock (ready)
            {
                if (finished >= 0)
                {
                    unfinished--;
                    release(finished, ready);
                    if (ready.Count > 1 || unfinished == 0 || failure is not null)
                    {
                        Monitor.PulseAll(ready);
                    }
                }

                while (ready.Count == 0 && unfinished > 0 && failure is null)
                {
                    Monitor.Wait(ready);
                }

                return failure is null && ready.TryPop(out var cluster) ? cluster : -1;
            }
        }
    }
}
