using System.Reflection;

namespace Mining.Pipeline.Activities;

/// <summary>A method marked <see cref="ActivityAttribute"/>, with what its attributes say.</summary>
internal sealed class ActivityMethod(MethodInfo method)
{
    private readonly ActivityLimitsAttribute limits = method.GetCustomAttribute<ActivityLimitsAttribute>() ?? new();

    /// <summary>Its type on Temporal, and the step that its failures are listed under.</summary>
    public string Name { get; } = method.GetCustomAttribute<ActivityAttribute>()?.Name
        ?? throw new ArgumentException($"{method.Name} is not a named activity.", nameof(method));

    public Type Class => method.DeclaringType!;

    public IEnumerable<Type> ParameterTypes => method.GetParameters().Select(parameter => parameter.ParameterType);

    public QueueKind Queue => Class.GetCustomAttribute<OnQueueAttribute>()!.Kind;

    public TimeSpan Timeout => TimeSpan.FromHours(limits.TimeoutHours);

    public int Parallelism =>
        limits.Parallelism == ActivityLimitsAttribute.OnePerCore ? Environment.ProcessorCount : limits.Parallelism;

    public bool IsBatch => limits.IsBatch;

    public static IEnumerable<ActivityMethod> In(Type activities) => activities.GetMethods()
        .Where(each => each.IsDefined(typeof(ActivityAttribute))).Select(each => new ActivityMethod(each));

    /// <summary>Gives its output, or an empty tuple where it has none, as Temporal does.</summary>
    public async Task<object?> InvokeAsync(object instance, object?[] arguments)
    {
        var result = method.Invoke(instance, BindingFlags.DoNotWrapExceptions, null, arguments, null);
        if (result is not Task task)
        {
            return method.ReturnType == typeof(void) ? default(ValueTuple) : result;
        }

        await task;
        return method.ReturnType.GetProperty(nameof(Task<object>.Result)) is { } output ? output.GetValue(task)
            : default(ValueTuple);
    }
}
