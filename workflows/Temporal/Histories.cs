using System.Runtime.CompilerServices;
using System.Text.Json;
using Google.Protobuf;
using Mining.Pipeline.Workspaces;
using Mining.Workflows.Runners;
using Temporalio.Client;
using Temporalio.Common;
using Temporalio.Exceptions;

namespace Mining.Workflows.Temporal;

/// <summary>Gets recorded histories from files or from a server.</summary>
public static class Histories
{
    /// <summary>Reads a history in the JSON that Temporal's own tools write, or each of a folder.</summary>
    public static IEnumerable<RecordedHistory> Read(string path) =>
        (Directory.Exists(path) ? Directory.GetFiles(path, "*.json") : [path]) is { Length: > 0 } files
            ? files.Order(StringComparer.Ordinal).Select(ReadFile)
            : throw new InputException($"{path} holds no history. 'mining replay --save' writes some.");

    /// <summary>Visits the histories of the workspace's latest run: its own, its children's and their continuations.</summary>
    public static Task VisitLatestAsync(
        TemporalServer server, Workspace workspace, Func<RecordedHistory, Task> visit, CancellationToken cancellation) =>
        server.UseAsync(
            async client =>
            {
                var id = (await TaskQueues.OfAsync(workspace, cancellation)).Name;
                await foreach (var history in TreeAsync(client, id, await FirstRunAsync(client, id), cancellation))
                {
                    await visit(history);
                }
            },
            cancellation);

    private static async Task<string?> FirstRunAsync(TemporalClient client, string id)
    {
        try
        {
            var latest = await client.GetWorkflowHandle(id).FetchHistoryAsync();
            return latest.Events.First().WorkflowExecutionStartedEventAttributes.FirstExecutionRunId is { Length: > 0 } first
                ? first
                : null;
        }
        catch (RpcException error) when (TemporalServer.LacksItem(error))
        {
            throw new InputException($"The server has no run of this workspace ({id}). Start one with 'mining run --temporal'.");
        }
    }

    private static async IAsyncEnumerable<RecordedHistory> TreeAsync(
        TemporalClient client, string id, string? run, [EnumeratorCancellation] CancellationToken cancellation)
    {
        do
        {
            var history = await client.GetWorkflowHandle(id, run)
                .FetchHistoryAsync(new() { Rpc = new() { CancellationToken = cancellation } });
            yield return new RecordedHistory(history);
            foreach (var started in history.Events.Select(entry => entry.ChildWorkflowExecutionStartedEventAttributes))
            {
                if (started?.WorkflowExecution is { } child)
                {
                    await foreach (var below in TreeAsync(client, child.WorkflowId, child.RunId, cancellation))
                    {
                        yield return below;
                    }
                }
            }

            run = history.Events.Last().WorkflowExecutionContinuedAsNewEventAttributes?.NewExecutionRunId;
        }
        while (run is not null);
    }

    private static RecordedHistory ReadFile(string path)
    {
        try
        {
            var history = WorkflowHistory.FromJson(Path.GetFileName(path), File.ReadAllText(path));
            return history.Events.FirstOrDefault()?.WorkflowExecutionStartedEventAttributes?.WorkflowType is not null
                ? new RecordedHistory(history)
                : throw new InvalidDataException("It does not begin with the start of a workflow.");
        }
        catch (Exception error) when (error is JsonException or InvalidProtocolBufferException or InvalidJsonException
            or InvalidDataException or FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InputException($"{path} is not a workflow's history: {error.Message} 'mining replay --save' writes some.");
        }
    }
}
