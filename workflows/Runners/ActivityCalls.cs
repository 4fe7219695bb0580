using System.Linq.Expressions;
using Mining.Pipeline.Activities;

namespace Mining.Workflows.Runners;

/// <summary>Typed calls of activities, written as with Temporal's own <c>Workflow.ExecuteActivityAsync</c>.</summary>
internal static class ActivityCalls
{
    public static Task RunAsync<T>(this IRunner runner, Expression<Action<T>> call) => Execute<object?>(runner, call);

    public static Task RunAsync<T>(this IRunner runner, Expression<Func<T, Task>> call) => Execute<object?>(runner, call);

    public static Task<TOutput> RunAsync<T, TOutput>(this IRunner runner, Expression<Func<T, TOutput>> call) =>
        Execute<TOutput>(runner, call);

    public static Task<TOutput> RunAsync<T, TOutput>(this IRunner runner, Expression<Func<T, Task<TOutput>>> call) =>
        Execute<TOutput>(runner, call);

    public static Task ForEachAsync<T, TItem>(
        this IRunner runner, IEnumerable<TItem> items, string title, Expression<Func<T, TItem, Task>> call)
        where TItem : IWorkItem => runner.ExecuteForEachAsync<object?>(MethodOf(call), [.. items], title);

    public static Task<IReadOnlyList<TOutput>> ForEachAsync<T, TItem, TOutput>(
        this IRunner runner, IEnumerable<TItem> items, string title, Expression<Func<T, TItem, TOutput>> call)
        where TItem : IWorkItem => runner.ExecuteForEachAsync<TOutput>(MethodOf(call), [.. items], title);

    public static Task<IReadOnlyList<TOutput>> ForEachAsync<T, TItem, TOutput>(
        this IRunner runner, IEnumerable<TItem> items, string title, Expression<Func<T, TItem, Task<TOutput>>> call)
        where TItem : IWorkItem => runner.ExecuteForEachAsync<TOutput>(MethodOf(call), [.. items], title);

    private static ActivityMethod MethodOf(LambdaExpression call) => new(((MethodCallExpression)call.Body).Method);

    private static Task<TOutput> Execute<TOutput>(IRunner runner, LambdaExpression call) => runner.ExecuteAsync<TOutput>(
        MethodOf(call),
        [.. ((MethodCallExpression)call.Body).Arguments.Select(argument =>
            Expression.Lambda<Func<object?>>(Expression.Convert(argument, typeof(object)))
                .Compile(preferInterpretation: true)())]);
}
