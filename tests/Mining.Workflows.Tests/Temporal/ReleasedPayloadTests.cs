using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using Mining.Pipeline;
using Mining.Workflows.Runners;
using Mining.Workflows.Temporal;
using Temporalio.Activities;
using Temporalio.Api.Common.V1;
using Temporalio.Common;
using Temporalio.Workflows;

namespace Mining.Workflows.Tests.Temporal;

/// <summary>A replay compares the order of activities and not their payloads, in which a renamed field would be lost.</summary>
public sealed class ReleasedPayloadTests
{
    [Theory]
    [MemberData(nameof(ReplayTests.Workflows), MemberType = typeof(ReplayTests))]
    public void Every_field_of_the_releases_inputs_and_outputs_is_read(string workflow)
    {
        var events = WorkflowHistory.FromJson(workflow, File.ReadAllText(ReplayTests.PathOf(workflow))).Events.ToList();
        var run = Workers.WorkflowClasses.Select(WorkflowDefinition.Create).Single(each => each.Name == workflow).RunMethod;
        AssertKept(events[0].WorkflowExecutionStartedEventAttributes.Input,
            run.GetParameters().Select(each => each.ParameterType));
        foreach (var done in events.Select(each => each.ActivityTaskCompletedEventAttributes).Where(each => each is not null))
        {
            var scheduled = events.Single(each => each.EventId == done.ScheduledEventId).ActivityTaskScheduledEventAttributes;
            var activity = PipelineServices.Activities.Single(each => each.Name == scheduled.ActivityType.Name);
            var output = activity.Class.GetMethods()
                .Single(each => each.GetCustomAttribute<ActivityAttribute>()?.Name == activity.Name).ReturnType;
            output = output.BaseType == typeof(Task) ? output.GenericTypeArguments[0]
                : output == typeof(void) || output == typeof(Task) ? typeof(object) : output;
            Assert.EndsWith($"-{TaskQueues.Label(activity.Queue)}", scheduled.TaskQueue.Name, StringComparison.Ordinal);
            Assert.Equal(scheduled.StartToCloseTimeout.ToTimeSpan(), activity.Timeout);
            AssertKept(scheduled.Input, activity.ParameterTypes);
            AssertKept(done.Result, [typeof(ActivityResult<>).MakeGenericType(output)]);
        }
    }

    private static void AssertKept(Payloads payloads, IEnumerable<Type> types)
    {
        foreach (var (payload, type) in payloads.Payloads_.Zip(types))
        {
            var released = JsonNode.Parse(payload.Data.Span);
            Assert.Empty(Leaves(released).Except(Leaves(JsonSerializer.SerializeToNode(released.Deserialize(type)))));
        }
    }

    private static IEnumerable<string> Leaves(JsonNode? node) => node switch
    {
        JsonObject fields => fields.SelectMany(field => Leaves(field.Value), (field, leaf) => $"{field.Key}.{leaf}"),
        JsonArray items => items.SelectMany(Leaves),
        _ => [$"{node}"],
    };
}
