using Microsoft.Extensions.DependencyInjection;
using Mining.Pipeline;
using Mining.Pipeline.Activities;
using Mining.Pipeline.Execution;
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
/// Gives each activity its scope of services and its heartbeats, logs it, and turns its output and errors into those that
/// <see cref="TemporalRunner"/> expects.
/// </summary>
internal sealed class ActivityInterceptor(Func<IRunProgress, CancellationToken, Task<ServicesLease>> lease, IRunProgress log)
    : IWorkerInterceptor
{
    public ActivityInboundInterceptor InterceptActivity(ActivityInboundInterceptor nextInterceptor) =>
        new Inbound(nextInterceptor, lease, log);

    private sealed class Inbound(
        ActivityInboundInterceptor next, Func<IRunProgress, CancellationToken, Task<ServicesLease>> lease, IRunProgress log)
        : ActivityInboundInterceptor(next)
    {
        public override async Task<object?> ExecuteActivityAsync(ExecuteActivityInput input)
        {
            var context = ActivityExecutionContext.Current;
            var (activity, stop) = (new ActivityMethod(input.Activity.MethodInfo!), context.CancellationToken);
            using var progress = new HeartbeatProgress(context, log);
            try
            {
                using var leased = await lease(progress, stop);
                using var scope = leased.Services.BeginScope(progress, stop);
                ActivityScope.ServiceScope = scope;

                // An activity may compute for hours, so it starts on a thread of its own and leaves the pool to the heartbeats.
                Task<object?> Execute() => Task.Factory.StartNew(
                    () => Next.ExecuteActivityAsync(input), stop, TaskCreationOptions.LongRunning, TaskScheduler.Default)
                        .Unwrap();
                var output = await (activity.IsBatch ? Execute() : scope.ServiceProvider.GetRequiredService<ActivityMonitor>()
                    .AroundAsync(activity.Name, input.Args.FirstOrDefault(), context.Info.Attempt, Execute));
                return new ActivityResult<object?>(output, progress.Messages);
            }
            catch (Exception error)
            {
                // Ctrl-C reaches ffmpeg too, and its death then is no fault of the item.
                stop.ThrowIfCancellationRequested();
                log.Tell($"{activity.Name}, attempt {context.Info.Attempt}: {error.Message}");
                throw ActivityFailures.ForTemporal(error, context.Info.Attempt);
            }
        }
    }
}
