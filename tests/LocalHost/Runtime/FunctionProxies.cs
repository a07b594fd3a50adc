using System.Reflection;
using System.Reflection.Emit;
using Microsoft.Azure.WebJobs;
using Microsoft.Azure.WebJobs.Extensions.DurableTask;

namespace WaterOpt.LocalHost.Runtime;

/// <summary>
/// Microsoft's trigger extensions listen for methods with attributes. Like the real host, this emits one such method
/// for each function that the app describes, so no trigger, route or name is written twice.
/// </summary>
internal sealed class FunctionProxies : ITypeLocator
{
    private readonly Type _type;

    /// <param name="invoke">Takes a function and one argument for each of its inputs.</param>
    public FunctionProxies(IReadOnlyList<AppFunction> functions, Func<AppFunction, object?[], Task<object?>> invoke)
    {
        var type = AssemblyBuilder
            .DefineDynamicAssembly(new AssemblyName("Host"), AssemblyBuilderAccess.Run)
            .DefineDynamicModule("Host")
            .DefineType("Host.Functions", TypeAttributes.Public);
        Func<int, object?[], Task<object?>> byIndex = (index, arguments) => invoke(functions[index], arguments);
        var target = type.DefineField("Target", byIndex.GetType(), FieldAttributes.Public | FieldAttributes.Static);
        foreach (var (index, function) in functions.Index())
        {
            Define(type, target, index, function);
        }

        _type = type.CreateType();
        _type.GetField(target.Name)!.SetValue(null, byIndex);
    }

    public IReadOnlyList<Type> GetTypes() => [_type];

    private static void Define(TypeBuilder type, FieldInfo target, int index, AppFunction function)
    {
        var parameters = function.Inputs.Select(ParameterFor).ToList();
        var returns = function.Trigger.Type is InputBinding.Orchestration or InputBinding.Activity
            ? typeof(Task<object>)
            : typeof(Task);
        var method = type.DefineMethod(
            function.Name,
            MethodAttributes.Public | MethodAttributes.Static,
            returns,
            [.. parameters.Select(parameter => parameter.Type)]
        );
        method.SetCustomAttribute(Attribute<FunctionNameAttribute>([function.Name]));
        if (function.Trigger.Type == InputBinding.Http)
        {
            method.SetCustomAttribute(Attribute<NoAutomaticTriggerAttribute>([]));
        }

        // return Target(index, [first, second, ...]);
        var body = method.GetILGenerator();
        body.Emit(OpCodes.Ldsfld, target);
        body.Emit(OpCodes.Ldc_I4, index);
        body.Emit(OpCodes.Ldc_I4, parameters.Count);
        body.Emit(OpCodes.Newarr, typeof(object));
        foreach (var (position, (_, attribute)) in parameters.Index())
        {
            var parameter = method.DefineParameter(
                position + 1,
                ParameterAttributes.None,
                function.Inputs[position].Name
            );
            if (attribute is not null)
            {
                parameter.SetCustomAttribute(attribute);
            }

            body.Emit(OpCodes.Dup);
            body.Emit(OpCodes.Ldc_I4, position);
            body.Emit(OpCodes.Ldarg, (short)position);
            body.Emit(OpCodes.Stelem_Ref);
        }

        body.Emit(OpCodes.Callvirt, target.FieldType.GetMethod(nameof(Action.Invoke))!);
        body.Emit(OpCodes.Ret);
    }

    private static (Type Type, CustomAttributeBuilder? Attribute) ParameterFor(InputBinding input) =>
        input.Type switch
        {
            InputBinding.Orchestration => (typeof(string), Attribute<OrchestrationTriggerAttribute>([])),
            InputBinding.Activity => (typeof(string), Attribute<ActivityTriggerAttribute>([])),
            InputBinding.DurableClient => (typeof(string), Attribute<DurableClientAttribute>([])),
            InputBinding.Http => (typeof(HttpExchange), null),

            // The monitor makes up for times missed while no host ran, which storage in memory cannot remember.
            InputBinding.Timer => (
                typeof(TimerInfo),
                Attribute<TimerTriggerAttribute>([input.Schedule!], (nameof(TimerTriggerAttribute.UseMonitor), false))
            ),
            InputBinding.Queue => (
                typeof(string),
                Attribute<QueueTriggerAttribute>(
                    [input.QueueName!],
                    (nameof(QueueTriggerAttribute.Connection), input.Connection)
                )
            ),
            _ => throw new NotSupportedException($"The local host cannot serve a binding of the type {input.Type}."),
        };

    private static CustomAttributeBuilder Attribute<T>(
        string[] arguments,
        params (string Name, object? Value)[] properties
    ) =>
        new(
            typeof(T).GetConstructor([.. arguments.Select(_ => typeof(string))])!,
            [.. arguments],
            [.. properties.Select(property => typeof(T).GetProperty(property.Name)!)],
            [.. properties.Select(property => property.Value)]
        );
}
