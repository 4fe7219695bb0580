using System.Collections.Concurrent;
using Microsoft.Extensions.DependencyInjection;
using Mining.Pipeline;
using Mining.Pipeline.Activities;
using Mining.Pipeline.Execution;
using Mining.Web.Fetching;
using Mining.Workflows.Runners;
using Temporalio.Activities;
using Temporalio.Extensions.Hosting;
using Temporalio.Worker.Interceptors;

namespace Mining.Workflows.Temporal;

/// <summary>The services that one activity may use until this is disposed.</summary>
internal sealed record ServicesLease(PipelineServices Services, Action? Release = null) : IDisposable
{
    public void Dispose() => Release?.Invoke();
}

/// <summary>
/// Gives each activity its scope of services, its heartbeats and its time limit, logs it, and turns its output and errors into
/// those that <see cref="TemporalRunner"/> expects.
/// </summary>
internal sealed class ActivityInterceptor(
    Func<IRunProgress, CancellationToken, Task<ServicesLease>> lease, IRunProgress log, OutagePolicy outages) : IWorkerInterceptor
{
    /// <summary>
    /// How often each pending activity has failed here for a cause of its own. Temporal's count also has the attempts that an
    /// outage or a dead worker cost, which must not use up those of a download.
    /// </summary>
    private readonly ConcurrentDictionary<(string? Run, string Activity), int> failures = [];

    public ActivityInboundInterceptor InterceptActivity(ActivityInboundInterceptor nextInterceptor) =>
        new Inbound(nextInterceptor, this);

    private async Task<object?> ExecuteAsync(ExecuteActivityInput input, ActivityInboundInterceptor next)
    {
        var context = ActivityExecutionContext.Current;
        var (activity, stop) = (new ActivityMethod(input.Activity.MethodInfo!), context.CancellationToken);
        var (progress, id) = (new HeartbeatProgress(context, log), (context.Info.WorkflowRunId, context.Info.ActivityId));
        Liveness.Listen(progress.Beat);
        failures.TryRemove(id, out var earlier);
        try
        {
            var output = await StepTimeLimit.RunAsync(activity, AttemptAsync, stop);
            return new ActivityResult<object?>(output, progress.Messages);
        }
        catch (Exception error) when (!stop.IsCancellationRequested)
        {
            log.Tell($"{activity.Name}, attempt {context.Info.Attempt}: {RunFaults.Unwrapped(error).Message}");
            var wait = outages.WaitAfter(context.Info.Attempt, error);
            // The faulty worker waits with its slot taken. Otherwise it would take, and fail, every item that waits.
            using (Liveness.Allow(wait ?? TimeSpan.Zero))
            {
                await Task.Delay(wait ?? TimeSpan.Zero, stop);
            }

            var failure = ActivityFailures.ForTemporal(error, earlier + 1, isOutage: wait is not null);
            if (!failure.NonRetryable && error is FetchException)
            {
                failures[id] = earlier + 1;
            }

            throw failure;
        }

        async Task<object?> AttemptAsync(CancellationToken limit)
        {
            using var leased = await lease(progress, limit);
            using var scope = leased.Services.BeginScope(progress, limit);
            ActivityScope.ServiceScope = scope;
            Task<object?> Invoke() => next.ExecuteActivityAsync(input);
            return await (activity.IsBatch ? Invoke() : scope.ServiceProvider.GetRequiredService<ActivityMonitor>()
                .AroundAsync(activity.Name, input.Args.FirstOrDefault(), context.Info.Attempt, Invoke));
        }
    }

    private sealed class Inbound(ActivityInboundInterceptor next, ActivityInterceptor owner) : ActivityInboundInterceptor(next)
    {
        public override Task<object?> ExecuteActivityAsync(ExecuteActivityInput input) => owner.ExecuteAsync(input, Next);
    }
}
