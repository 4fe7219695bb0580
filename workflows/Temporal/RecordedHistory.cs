using System.Text.Json;
using Microsoft.Extensions.DependencyInjection;
using Mining.Pipeline;
using Mining.Pipeline.Activities;
using Mining.Pipeline.Execution;
using Temporalio.Api.History.V1;
using Temporalio.Common;
using Temporalio.Converters;
using Temporalio.Worker;

namespace Mining.Workflows.Temporal;

/// <summary>An activity of a history: the event that scheduled it, its item's address if it had one, and how it ended.</summary>
public sealed record RecordedActivity(long Event, string Step, string Item, string Outcome);

/// <summary>What one workflow did, to be checked against today's code or done again in part.</summary>
public sealed class RecordedHistory
{
    private readonly WorkflowHistory history;

    internal RecordedHistory(WorkflowHistory history) => this.history = history;

    public string Workflow => history.Events.First().WorkflowExecutionStartedEventAttributes.WorkflowType.Name;

    public int Events => history.Events.Count;

    public long Bytes => history.Events.Sum(entry => (long)entry.CalculateSize());

    public string ToJson() => history.ToJson();

    /// <summary>Where today's code would have gone another way, or null if it agrees. It needs no server.</summary>
    public async Task<string?> DisagreementAsync(CancellationToken cancellation, IEnumerable<Type>? workflows = null)
    {
        var options = new WorkflowReplayerOptions { Runtime = TemporalServer.QuietRuntime, DebugMode = true };
        foreach (var workflow in workflows ?? Workers.WorkflowClasses)
        {
            options.AddWorkflow(workflow);
        }

        var result = await new WorkflowReplayer(options).ReplayWorkflowAsync(history, throwOnReplayFailure: false, cancellation);
        return result.ReplayFailure?.Message;
    }

    public IEnumerable<RecordedActivity> Activities()
    {
        var outcomes = history.Events.Select(OutcomeOf).ToLookup(outcome => outcome.Scheduled, outcome => outcome.Text);
        return
            from entry in history.Events
            let scheduled = entry.ActivityTaskScheduledEventAttributes
            where scheduled is not null
            select new RecordedActivity(
                entry.EventId,
                scheduled.ActivityType.Name,
                ItemOf(scheduled),
                outcomes[entry.EventId].LastOrDefault("unfinished"));
    }

    /// <summary>Makes one attempt at an activity here, with its recorded input, and gives its output as JSON.</summary>
    public async Task<string> RunAgainAsync(long scheduledEvent, IServiceProvider scope)
    {
        var scheduled = history.Events.FirstOrDefault(one => one.EventId == scheduledEvent)?.ActivityTaskScheduledEventAttributes
            ?? throw new InputException($"Event {scheduledEvent} schedules no activity. 'mining replay --list' shows which do.");
        var activity = PipelineServices.Activities.FirstOrDefault(each => each.Name == scheduled.ActivityType.Name)
            ?? throw new InputException($"This version has no step '{scheduled.ActivityType.Name}'.");
        object?[] arguments = [.. activity.ParameterTypes.Select((type, i) => Argument(scheduled, i)?.Deserialize(type))];
        Task<object?> Invoke() => activity.InvokeAsync(scope.GetRequiredService(activity.Class), arguments);
        try
        {
            var output = await (activity.IsBatch ? Invoke() : scope.GetRequiredService<ActivityMonitor>()
                .AroundAsync(activity.Name, arguments.FirstOrDefault(), attempt: 1, Invoke));
            return JsonSerializer.Serialize(output);
        }
        catch (IOException error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InputException($"{error.Message} The store drops a step's inputs once its result is recorded.", error);
        }
    }

    /// <summary>Null for an argument that was null, or not given.</summary>
    private static JsonElement? Argument(ActivityTaskScheduledEventAttributes scheduled, int index) =>
        scheduled.Input?.Payloads_.ElementAtOrDefault(index) is { } payload
            ? DataConverter.Default.PayloadConverter.ToValue<JsonElement?>(payload)
            : null;

    private static string ItemOf(ActivityTaskScheduledEventAttributes scheduled) => Argument(scheduled, 0) switch
    {
        { ValueKind: JsonValueKind.Array } batch => $"a batch of {batch.GetArrayLength()}",
        { ValueKind: JsonValueKind.Object } item when item.TryGetProperty(nameof(IWorkItem.Address), out var address) =>
            $"{address}",
        _ => "",
    };

    private static (long Scheduled, string Text) OutcomeOf(HistoryEvent entry) => entry switch
    {
        { ActivityTaskCompletedEventAttributes: { } done } => (done.ScheduledEventId, "done"),
        { ActivityTaskFailedEventAttributes: { } failed } => (failed.ScheduledEventId, $"failed: {failed.Failure?.Message}"),
        { ActivityTaskTimedOutEventAttributes: { } late } => (late.ScheduledEventId, "timed out"),
        { ActivityTaskCanceledEventAttributes: { } stopped } => (stopped.ScheduledEventId, "cancelled"),
        _ => (0, ""),
    };
}
