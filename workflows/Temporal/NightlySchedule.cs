using Mining.Pipeline.Activities;
using Mining.Pipeline.Models;
using Mining.Pipeline.Workspaces;
using Mining.Workflows.Runners;
using Temporalio.Api.Enums.V1;
using Temporalio.Client;
using Temporalio.Client.Schedules;
using Temporalio.Exceptions;

namespace Mining.Workflows.Temporal;

/// <summary>A schedule as the server lists it.</summary>
/// <param name="Id">Its workspace's name on the server.</param>
/// <param name="Note">The cron line and the zone, as the server keeps only their compiled form.</param>
/// <param name="Paused">Whether it starts no runs.</param>
/// <param name="Next">When its next run is due, in its own zone.</param>
public sealed record ListedSchedule(string Id, string Note, bool Paused, DateTimeOffset? Next);

/// <summary>A workspace's one Temporal schedule.</summary>
public sealed class NightlySchedule(TemporalServer server, Workspace workspace, CancellationToken cancellation)
{
    /// <summary>A run that the server missed by more than this is left to the next night.</summary>
    private static readonly TimeSpan CatchUp = TimeSpan.FromHours(1);

    /// <summary>Creates the schedule, or replaces it, and gives its id.</summary>
    public Task<string> CreateAsync(CronLine cron, int? lastRound, Action<string> tell) => UseAsync(async (client, queues) =>
    {
        SharedWorkspace.RefusePasswords(workspace);
        var isSearchable = await SearchAttributeRegistration.TryAsync(client, tell);
        var schedule = Of(queues, cron, lastRound, isSearchable ? workspace.Settings.Language : null);
        try
        {
            await client.CreateScheduleAsync(queues.Name, schedule);
        }
        catch (ScheduleAlreadyRunningException)
        {
            await client.GetScheduleHandle(queues.Name).UpdateAsync(_ => new ScheduleUpdate(schedule));
        }
    });

    public Task<string> PauseAsync() => ChangeAsync(async handle => await handle.PauseAsync(await NoteOfAsync(handle)));

    public Task<string> ResumeAsync() => ChangeAsync(async handle => await handle.UnpauseAsync(await NoteOfAsync(handle)));

    public Task<string> DeleteAsync() => ChangeAsync(handle => handle.DeleteAsync());

    /// <summary>The workspace's name, and the schedules of all workspaces in the namespace.</summary>
    public async Task<(string Own, IReadOnlyList<ListedSchedule> All)> ListAsync()
    {
        var all = new List<ListedSchedule>();
        var own = await UseAsync(async (client, _) =>
        {
            await foreach (var listed in client.ListSchedulesAsync().WithCancellation(cancellation))
            {
                if (listed.Schedule is { Action: ScheduleListActionStartWorkflow { Workflow: NightWorkflow.Type } } schedule)
                {
                    var state = schedule.State;
                    var next = listed.Info?.NextActionTimes.Select(time => InZone(time, schedule.Spec.TimeZoneName))
                        .Cast<DateTimeOffset?>().FirstOrDefault();
                    all.Add(new ListedSchedule(listed.Id, state.Note ?? "", state.Paused, state.Paused ? null : next));
                }
            }
        });
        return (own, all);
    }

    internal static Schedule Of(TaskQueues queues, CronLine cron, int? lastRound, string? language) => new(
        ScheduleActionStartWorkflow.Create(
            (NightWorkflow night) => night.RunAsync(queues, new RoundCap(lastRound), language),
            new WorkflowOptions($"{queues.Name}-night", queues.For(QueueKind.Catalogue))),
        new ScheduleSpec { CronExpressions = [cron.Text], TimeZoneName = cron.Zone })
    {
        Policy = new() { Overlap = ScheduleOverlapPolicy.Skip, CatchupWindow = CatchUp },
        State = new() { Note = $"{cron.Text} {cron.Zone}" },
    };

    private static DateTimeOffset InZone(DateTime utc, string? name) => TimeZoneInfo.ConvertTime(
        new DateTimeOffset(utc), TimeZoneInfo.TryFindSystemTimeZoneById(name ?? "UTC", out var zone) ? zone : TimeZoneInfo.Utc);

    /// <summary>Pausing replaces the note, so it is given its old one.</summary>
    private static async Task<string?> NoteOfAsync(ScheduleHandle handle) => (await handle.DescribeAsync()).Schedule.State.Note;

    private Task<string> ChangeAsync(Func<ScheduleHandle, Task> change) => UseAsync(async (client, queues) =>
    {
        try
        {
            await change(client.GetScheduleHandle(queues.Name));
        }
        catch (RpcException error) when (TemporalServer.LacksItem(error))
        {
            throw new InputException($"This workspace has no schedule ({queues.Name}). 'mining schedule create' makes one.");
        }
    });

    private async Task<string> UseAsync(Func<TemporalClient, TaskQueues, Task> work)
    {
        var queues = await TaskQueues.OfAsync(workspace, cancellation);
        await server.UseAsync(client => work(client, queues), cancellation);
        return queues.Name;
    }
}
