using System.Reflection;
using System.Text.RegularExpressions;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Support;

namespace WaterOpt.Cli.Tests;

public class ManualTests
{
    private const string UpdateVariable = "WATEROPT_UPDATE_SCHEMAS";

    // The longest namespace that matches names a code's section.
    private static readonly (string Namespace, string Section)[] Sections =
    [
        ("WaterOpt.Infrastructure", "Reading a file"),
        ("WaterOpt.Core.Schemes", "Checking a scheme"),
        ("WaterOpt.Core.Explanations", "A scheme with no design"),
        ("WaterOpt.Core", "Designing"),
        ("WaterOpt.Core.Designs", "The verifier"),
        ("WaterOpt.Core.Studies", "Studies and rates"),
        ("WaterOpt.Infrastructure.Formats.Studies", "Studies and rates"),
        ("WaterOpt.Infrastructure.Formats.Rates", "Studies and rates"),
        ("WaterOpt", "Uploads and runs"),
    ];

    private static readonly List<(string Section, DiagnosticKind Kind)> Kinds =
    [
        .. from name in new[] { "Core", "Infrastructure", "Pipeline", "Cli" }
        from type in Assembly.Load($"WaterOpt.{name}").GetTypes()
        from declared in type.GetFields(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic)
        where declared.FieldType == typeof(DiagnosticKind)
        let section = Sections
            .Where(each => type.FullName.StartsWith(each.Namespace, StringComparison.Ordinal))
            .MaxBy(each => each.Namespace.Length)
            .Section
        select (section, (DiagnosticKind)declared.GetValue(null)),
    ];

    [Fact]
    public void Each_code_is_declared_once() => Assert.Distinct(Kinds.Select(each => each.Kind.Code));

    [Fact]
    public void The_list_of_codes_is_current()
    {
        var path = Repository.PathOf("docs", "diagnostics.md");
        var page = File.ReadAllText(path);
        var tables = Sections
            .Select(each => each.Section)
            .Distinct()
            .Select(section =>
                $"\n## {section}\n\n| Code | Severity | Meaning |\n|---|---|---|\n"
                + string.Concat(
                    Kinds
                        .Where(each => each.Section == section)
                        .Select(each => each.Kind)
                        .OrderByDescending(kind => kind.Severity)
                        .ThenBy(kind => kind.Code, StringComparer.Ordinal)
                        .Select(kind =>
                            $"| `{kind.Code}` | {kind.Severity.ToString().ToLowerInvariant()} | {kind.Meaning} |\n"
                        )
                )
            );
        var expected = page[..page.IndexOf("\n## ", StringComparison.Ordinal)] + string.Concat(tables);
        if (Environment.GetEnvironmentVariable(UpdateVariable) == "1")
        {
            File.WriteAllText(path, expected);
        }

        Assert.True(
            expected == File.ReadAllText(path),
            $"docs/diagnostics.md is out of date. Run this test with {UpdateVariable}=1."
        );
    }

    [Fact]
    public void Every_link_in_the_manual_leads_somewhere()
    {
        var broken =
            from page in Directory.GetFiles(Repository.PathOf("docs"), "*.md").Append(Repository.PathOf("README.md"))
            from link in Regex.Matches(File.ReadAllText(page), @"\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)")
            let target = link.Groups[1].Length == 0
                ? page
                : Path.Combine(Path.GetDirectoryName(page), link.Groups[1].Value)
            where !Path.Exists(target) || (link.Groups[2].Success && !AnchorsOf(target).Contains(link.Groups[2].Value))
            select $"{Path.GetFileName(page)}: {link.Value}";

        Assert.Empty(broken);
    }

    private static IEnumerable<string> AnchorsOf(string page) =>
        File.ReadLines(page)
            .Where(line => line.StartsWith('#'))
            .Select(line =>
                Regex.Replace(line.TrimStart('#', ' ').ToLowerInvariant(), @"[^\w\- ]", "").Replace(' ', '-')
            );
}
