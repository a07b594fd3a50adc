using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;

namespace WaterOpt.Core.Schemes;

/// <summary>
/// A property of one of our records, under its name in JSON. The serializer knows the same, but compiles code for each
/// property before it will say, which takes longer than reading a whole scheme.
/// </summary>
public sealed class RecordKey
{
    private static readonly ConcurrentDictionary<Type, RecordKey[]> Known = [];

    private readonly PropertyInfo property;

    private RecordKey(PropertyInfo property)
    {
        this.property = property;
        Name = JsonNamingPolicy.CamelCase.ConvertName(property.Name);
        IsRequired = property.IsDefined(typeof(RequiredMemberAttribute));
    }

    public string Name { get; }

    public bool IsRequired { get; }

    public Type PropertyType => property.PropertyType;

    public static IReadOnlyList<RecordKey> Of(Type record) => Known.GetOrAdd(record, Find);

    /// <summary>Whether JSON gives it as one value: text, a number, a switch or a choice.</summary>
    public static bool IsSingleValue(Type type) => type == typeof(string) || type.IsValueType;

    /// <returns>Null unless the type is a list.</returns>
    public static Type? ItemTypeOf(Type type) =>
        type.IsGenericType && type.GetGenericTypeDefinition() == typeof(IReadOnlyList<>)
            ? type.GenericTypeArguments[0]
            : null;

    public object? ValueIn(object record) => property.GetValue(record);

    /// <summary>Only for a record that is still being made.</summary>
    public void Fill(object record, object? value) => property.SetValue(record, value);

    private static RecordKey[] Find(Type record) =>
        [
            .. record
                .GetProperties(BindingFlags.Public | BindingFlags.Instance)
                .Where(found => found.CanWrite)
                .Select(found => new RecordKey(found)),
        ];
}
