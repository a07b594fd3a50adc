using ArchUnitNET.Domain;
using ArchUnitNET.Loader;
using WaterOpt.Support;
using Assembly = System.Reflection.Assembly;

namespace WaterOpt.Cli.Tests;

/// <summary>References run one way, between projects and between the folders of each.</summary>
public sealed class ArchitectureTests
{
    private static readonly string[] LowestFirst = ["Core", "Infrastructure", "Pipeline", "Cli"];

    private static readonly Lazy<(string From, string To)[]> References = new(ReadReferences);

    [Fact]
    public void No_two_folders_side_by_side_depend_on_each_other_even_through_a_third() =>
        Assert.Empty(CyclesIn(References.Value.Select(pair => (NamespaceOf(pair.From), NamespaceOf(pair.To)))));

    [Fact]
    public void A_cycle_is_found_wherever_in_the_folders_it_starts() =>
        Assert.Equal(
            ["A.X -> A.Y", "A.Y -> A.Z", "A.Z -> A.X"],
            CyclesIn([("A.X.Deep", "A.Y"), ("A.Y", "A.Z.Deep"), ("A.Z", "A.X"), ("A.X", "A.W"), ("A.W", "A")])
        );

    [Fact]
    public void Core_touches_no_file_network_or_console()
    {
        string[] outside = ["System.Console", "System.IO.File", "System.IO.Directory", "System.Net.", "Azure."];

        Assert.DoesNotContain(References.Value, pair =>
            pair.From.StartsWith("WaterOpt.Core.", StringComparison.Ordinal)
            && outside.Any(name => pair.To.StartsWith(name, StringComparison.Ordinal))
        );
    }

    [Fact]
    public void No_project_of_the_product_sees_the_internals_of_another()
    {
        var projectFiles = LowestFirst
            .Append("Functions")
            .SelectMany(project => Directory.GetFiles(Repository.PathOf(project), "*.csproj"))
            .Select(File.ReadAllText);

        Assert.All(projectFiles, text =>
            Assert.DoesNotMatch("InternalsVisibleTo Include=\"WaterOpt.(Infrastructure|Pipeline|Cli|Functions)\"", text)
        );
    }

    private static (string From, string To)[] ReadReferences()
    {
        Assembly[] assemblies = [.. LowestFirst.Select(project => Assembly.Load($"WaterOpt.{project}"))];
        var types = new ArchLoader().LoadAssemblies(assemblies).Build().Types;
        return [.. types.SelectMany(TargetsOf).Distinct()];

        static IEnumerable<(string, string)> TargetsOf(IType type) =>
            type
                .Dependencies.Where(dependency => !dependency.Target.IsGenericParameter)
                .Select(dependency => (type.FullName, dependency.Target.FullName));
    }

    private static string NamespaceOf(string type) => type[..Math.Max(0, type.LastIndexOf('.'))];

    /// <returns>Each reference between sibling folders from which there is a way back.</returns>
    private static string[] CyclesIn(IEnumerable<(string From, string To)> references)
    {
        var targets = references.SelectMany(AsSiblings).Distinct().ToLookup(pair => pair.From, pair => pair.To);
        var cycles =
            from folder in targets
            from target in folder
            where Reaches(target, folder.Key, [])
            select $"{folder.Key} -> {target}";
        return [.. cycles.Order(StringComparer.Ordinal)];

        bool Reaches(string folder, string goal, HashSet<string> seen) =>
            folder == goal || (seen.Add(folder) && targets[folder].Any(next => Reaches(next, goal, seen)));
    }

    /// <summary>The two folders at which the namespaces part; none if one lies inside the other.</summary>
    private static IEnumerable<(string From, string To)> AsSiblings((string From, string To) reference)
    {
        var from = reference.From.Split('.');
        var to = reference.To.Split('.');
        var shared = from.AsSpan().CommonPrefixLength(to);
        if (shared < from.Length && shared < to.Length)
        {
            yield return (string.Join('.', from[..(shared + 1)]), string.Join('.', to[..(shared + 1)]));
        }
    }
}
