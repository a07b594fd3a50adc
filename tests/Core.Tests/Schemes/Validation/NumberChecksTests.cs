using System.Reflection;
using System.Text.Json;
using WaterOpt.Core.Diagnostics;
using WaterOpt.Core.Results;
using WaterOpt.Core.Schemes;
using WaterOpt.Core.Schemes.Validation;
using static WaterOpt.Core.Tests.Schemes.SampleScheme;

namespace WaterOpt.Core.Tests.Schemes.Validation;

public class NumberChecksTests
{
    private static readonly double[] Extremes =
    [
        double.NaN,
        double.PositiveInfinity,
        double.NegativeInfinity,
        double.MaxValue,
        double.MinValue,
        double.Epsilon,
        1e-200,
        -1,
        0,
    ];

    [Fact]
    public void Every_number_of_a_scheme_is_checked()
    {
        var scheme = Full();
        foreach (var (owner, property) in Numbers(scheme))
        {
            var sound = property.GetValue(owner);
            property.SetValue(owner, double.NaN);
            Assert.True(
                SchemeValidator.Validate(scheme).Any(finding => finding.Code == "number-not-finite"),
                $"{owner.GetType().Name}.{property.Name}"
            );
            property.SetValue(owner, sound);
        }

        Assert.False(SchemeValidator.Validate(scheme).HasErrors());
    }

    [Fact]
    public void An_extreme_number_is_refused_or_else_the_scheme_is_settled_with_finite_figures()
    {
        var edges = typeof(Quantities)
            .GetFields()
            .SelectMany(field => field.GetValue(null) as IEnumerable<Quantity> ?? [])
            .SelectMany(quantity =>
                new[] { (quantity.Field, Value: quantity.Min), (quantity.Field, Value: quantity.Max) }
            )
            .ToLookup(edge => edge.Field, edge => edge.Value);
        var scheme = Full();
        List<string> faults = [];
        foreach (var (owner, property) in Numbers(scheme))
        {
            var sound = property.GetValue(owner);
            foreach (var value in Extremes.Union(edges[property.Name]))
            {
                property.SetValue(owner, value);
                if (SchemeValidator.Validate(scheme).HasErrors())
                {
                    continue;
                }

                var result = Support.Designs.Of(scheme);
                if (!IsSettled(result))
                {
                    var error = result.Diagnostics.FirstOrDefault(found => found.Severity == Severity.Error);
                    faults.Add($"{owner.GetType().Name}.{property.Name} = {value}: {result.Status}, {error?.Message}");
                }
            }

            property.SetValue(owner, sound);
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    private static bool IsSettled(DesignResult result) =>
        result.Status == ResultStatus.Infeasible
        || (
            result.Status == ResultStatus.Optimal
            && double.IsFinite(result.Cost.TotalRs + result.Nodes.Sum(node => node.HeadM))
        );

    /// <summary>
    /// Has one of everything, and shares nothing with other tests, as its numbers are changed in place.
    /// </summary>
    private static Scheme Full()
    {
        var scheme = Sound
            .WithLink("pa", link =>
                link with
                {
                    ExistingDiameterMm = 75,
                    ParallelAllowed = true,
                    Route = [new() { Latitude = 19, Longitude = 73 }],
                }
            )
            .WithNode("a", node => node with { Position = new() { Latitude = 19, Longitude = 73 } })
            .WithNode("b", node => node with { ElevationM = 210 })
            .WithPumps(pumps => pumps with { Fixed = [new() { Link = "pc", PowerKw = 0.1 }] }) with
        {
            Source = Sound.Source with
            {
                Position = new() { Latitude = 19, Longitude = 73 },
            },
            Valves = [new() { Link = "pc", HeadDropM = 2 }],
        };
        return JsonSerializer.Deserialize<Scheme>(JsonSerializer.Serialize(scheme));
    }

    private static List<(object Owner, PropertyInfo Property)> Numbers(object owner) =>
        [
            .. owner
                .GetType()
                .GetProperties()
                .SelectMany(property =>
                    property.GetValue(owner) switch
                    {
                        _ when property.PropertyType == typeof(double) || property.PropertyType == typeof(double?) =>
                        [
                            (owner, property),
                        ],
                        IEnumerable<object> items and not IEnumerable<string> => items.Take(3).SelectMany(Numbers),
                        { } inner and not (string or ValueType or IEnumerable<string>) => Numbers(inner),
                        _ => [],
                    }
                ),
        ];
}
