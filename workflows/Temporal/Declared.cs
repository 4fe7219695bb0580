using System.Reflection;
using Mining.Workflows.Running;
using Temporalio.Workflows;

namespace Mining.Workflows.Temporal;

/// <summary>The steps and flows of this assembly by name, so that no second list of them can fall behind.</summary>
internal static class Declared
{
    public static IReadOnlyDictionary<string, IStep> Steps { get; } = Fields<IStep>().ToDictionary(step => step.Name);

    public static IReadOnlyDictionary<string, IFlow> Flows { get; } = Fields<IFlow>().ToDictionary(flow => flow.Name);

    public static IEnumerable<WorkflowDefinition> Workflows() => Flows.Keys
        .Select(name => WorkflowDefinition.Create(typeof(FlowWorkflow), name, creatorOverride: null))
        .Append(WorkflowDefinition.Create<NightWorkflow>());

    private static IEnumerable<T> Fields<T>() =>
        from type in typeof(Declared).Assembly.GetTypes()
        from field in type.GetFields(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic)
        where field.FieldType.IsAssignableTo(typeof(T))
        select (T)field.GetValue(null)!;
}
