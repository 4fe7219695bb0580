using System.Text.Json;
using Mining.Workflows.Running;
using Temporalio.Activities;

namespace Mining.Workflows.Temporal;

/// <summary>A step's output, and what it had to tell.</summary>
internal sealed record StepResult<TOutput>(TOutput Output, IReadOnlyList<string> Messages);

/// <summary>Any step as a Temporal activity, which has the step's name for its type.</summary>
internal static class StepActivity
{
    public static ActivityDefinition Of(IStep step, IWorkplace workplace, IRunProgress log) => ActivityDefinition.Create(
        step.Name,
        typeof(Task<StepResult<object?>>),
        [typeof(JsonElement), typeof(string)],
        requiredParameterCount: 1,
        arguments => RunAsync(step, workplace, log, (JsonElement)arguments[0]!, arguments.ElementAtOrDefault(1) as string));

    /// <summary>One attempt at an activity's input. A batch comes with the title of its progress.</summary>
    public static async Task<object?> WorkAsync(
        IStep step, StepContext context, JsonElement input, string? batchTitle, int attempt) =>
        batchTitle is null
            ? await EmbeddedRunner.AttemptOnceAsync(step.Taking<object>(), context, input.Deserialize(step.InputType)!, attempt)
            : await new EmbeddedRunner(context).ForEachAsync(
                step.Taking<IItem>(),
                [.. input.EnumerateArray().Select(item => (IItem)item.Deserialize(step.InputType)!)],
                batchTitle);

    private static async Task<StepResult<object?>> RunAsync(
        IStep step, IWorkplace workplace, IRunProgress log, JsonElement input, string? batchTitle)
    {
        var activity = ActivityExecutionContext.Current;
        var stop = activity.CancellationToken;
        using var progress = new HeartbeatProgress(activity, log);
        try
        {
            // A step may compute for hours, so it starts on a thread of its own and leaves the pool to the heartbeats.
            var output = await workplace.WorkAsync(
                progress,
                context => Task.Factory.StartNew(
                    () => WorkAsync(step, context with { Cancellation = stop }, input, batchTitle, activity.Info.Attempt),
                    stop,
                    TaskCreationOptions.LongRunning,
                    TaskScheduler.Default).Unwrap(),
                stop);
            return new StepResult<object?>(output, progress.Messages);
        }
        catch (Exception error)
        {
            // Ctrl-C reaches ffmpeg too, and its death then is no fault of the item.
            stop.ThrowIfCancellationRequested();
            log.Tell($"{step.Name}, attempt {activity.Info.Attempt}: {error.Message}");
            throw StepFailure.ForTemporal(error, step.Taking<object>().Retries, activity.Info.Attempt);
        }
    }
}
