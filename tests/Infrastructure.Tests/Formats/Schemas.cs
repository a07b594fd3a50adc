using System.ComponentModel;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Schema;
using System.Text.Json.Serialization;
using Json.Schema;
using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats;
using WaterOpt.Support;

namespace WaterOpt.Infrastructure.Tests.Formats;

/// <summary>
/// Generates the published JSON Schemas from the types. With WATEROPT_UPDATE_SCHEMAS=1, the tests rewrite them.
/// </summary>
internal static class Schemas
{
    private const string UpdateVariable = "WATEROPT_UPDATE_SCHEMAS";

    private static readonly string[] IdKeys = ["id", "link", "name"];

    private static readonly JsonSerializerOptions Options = new(StoredJson.Options)
    {
        NumberHandling = JsonNumberHandling.Strict,
        WriteIndented = true,
    };

    /// <param name="isInput">
    /// People write it, so unknown keys are faults and defaults are worth stating. A later release may add keys to an
    /// output.
    /// </param>
    public static void AssertCurrent(string file, Type type, bool isInput = true) =>
        AssertCurrent(file, Generate(type, isInput));

    /// <summary>Norms are a scheme in which nothing is required, and any value may be null to remove it.</summary>
    public static void AssertNormsCurrent(string file)
    {
        var schema = Generate(typeof(Scheme), isInput: true);
        MakePatch(schema);
        schema["description"] = "An agency's design rules: changes to every scheme in and below their folder.";
        schema["properties"]["name"]["description"] = "What the agency calls these norms.";
        AssertCurrent(file, schema);
    }

    private static void MakePatch(JsonObject schema)
    {
        schema.Remove("required");
        foreach (var property in schema["properties"].AsObject().Select(member => member.Value).OfType<JsonObject>())
        {
            property.Remove("default");
            var types = property["type"] is JsonArray several
                ? several.GetValues<string>().ToList()
                : [(string)property["type"]];
            if (types is [null])
            {
                continue;
            }

            // A list of things with ids may also be changed item by item.
            var hasIds = property["items"]?["properties"] is JsonObject item && IdKeys.Any(item.ContainsKey);
            property["type"] = new JsonArray([
                .. types.Union(hasIds ? ["object", "null"] : ["null"]).Select(type => (JsonNode)type),
            ]);
            if (property.ContainsKey("properties"))
            {
                MakePatch(property);
            }
        }
    }

    private static void AssertCurrent(string file, JsonObject schema)
    {
        var (path, generated) = (Repository.PathOf("schemas", file), schema.ToJsonString(Options) + "\n");
        if (Environment.GetEnvironmentVariable(UpdateVariable) == "1")
        {
            File.WriteAllText(path, generated);
        }

        Assert.True(
            File.Exists(path) && File.ReadAllText(path) == generated,
            $"schemas/{file} is out of date. Run this test with {UpdateVariable}=1."
        );
    }

    public static void AssertConforms(string file, string json) => Assert.Empty(Faults(file, json));

    /// <summary>The JSON pointer of each value that breaks the schema.</summary>
    public static List<string> Faults(string file, string json)
    {
        var schema = JsonSchema.FromText(
            File.ReadAllText(Repository.PathOf("schemas", file)),
            new BuildOptions { SchemaRegistry = new() }
        );
        using var document = JsonDocument.Parse(
            json,
            new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true }
        );
        var results = schema.Evaluate(document.RootElement, new() { OutputFormat = OutputFormat.List });
        return results.IsValid
            ? []
            :
            [
                .. results
                    .Details.Where(detail => detail.Errors is not null)
                    .Select(detail => detail.InstanceLocation.ToString())
                    .Distinct(),
            ];
    }

    private static JsonObject Generate(Type type, bool isInput)
    {
        var schema = Options
            .GetJsonSchemaAsNode(
                type,
                new()
                {
                    TreatNullObliviousAsNonNullable = true,
                    TransformSchemaNode = (context, node) =>
                        node is JsonObject members ? Describe(context, members, isInput) : node,
                }
            )
            .AsObject();
        schema.Insert(0, "$schema", "https://json-schema.org/draft/2020-12/schema");
        schema["properties"]["formatVersion"]["const"] = 1;
        if (type == typeof(Scheme))
        {
            // Norms and rates may give the limits and the catalogue.
            schema["required"] = new JsonArray("source", "nodes", "links");
        }

        if (isInput)
        {
            schema["properties"]
                .AsObject()
                .Insert(
                    0,
                    "$schema",
                    new JsonObject { ["description"] = "Where an editor finds this schema.", ["type"] = "string" }
                );
        }

        return schema;
    }

    private static JsonObject Describe(JsonSchemaExporterContext context, JsonObject schema, bool isInput)
    {
        var member = context.PropertyInfo?.AttributeProvider as MemberInfo ?? context.TypeInfo.Type;
        if (member.GetCustomAttribute<DescriptionAttribute>() is { } description)
        {
            schema.Insert(0, "description", description.Description);
        }

        if (schema["properties"] is JsonObject properties)
        {
            schema[isInput ? "additionalProperties" : "required"] = isInput
                ? false
                : new JsonArray([.. properties.Select(property => (JsonNode)property.Key)]);
        }

        if (
            isInput
            && context.PropertyInfo is { IsRequired: false } property
            && property.PropertyType.IsValueType
            && property.Get(Activator.CreateInstance(property.DeclaringType)) is { } usual
        )
        {
            schema["default"] = JsonSerializer.SerializeToNode(usual, Options);
        }

        return schema;
    }
}
