using Mining.Workflows.Temporal;
using Temporalio.Client.Schedules;

namespace Mining.Workflows.Tests.Temporal;

public sealed class ServerScheduleTests(TestServer server) : IClassFixture<TestServer>, IDisposable
{
    private readonly LoopbackSite site = new();

    public void Dispose() => site.Dispose();

    [ServerFact]
    public async Task A_schedule_is_replaced_paused_resumed_and_deleted_and_keeps_its_note()
    {
        await using var cluster = new Cluster(server, site.Address);
        var schedule = new NightlySchedule(cluster.Server, cluster.Workspace, cluster.Stop);
        await schedule.CreateAsync(CronLine.Parse("0 1 * * *", "UTC"), 0, cluster.Tell);

        await schedule.CreateAsync(CronLine.Parse("30 2 * * *", "Asia/Tokyo"), 0, cluster.Tell);
        await schedule.PauseAsync();
        Assert.Equal("30 2 * * * Asia/Tokyo", (await ListedAsync(schedule, listed => listed.Paused)).Note);

        await schedule.ResumeAsync();
        Assert.Equal(new TimeSpan(2, 30, 0), (await ListedAsync(schedule, listed => !listed.Paused)).Next?.TimeOfDay);

        await schedule.DeleteAsync();
        await Assert.ThrowsAsync<InputException>(schedule.PauseAsync);
        await Assert.ThrowsAsync<InputException>(schedule.DeleteAsync);
    }

    [ServerFact]
    public async Task The_server_reads_each_kind_of_cron_line_as_mining_does()
    {
        string[] lines =
        [
            "30 2 1 * *", "*/20 1-3 1 JAN *", "0 0 1,31 */6 *", "0 4 * jul 7", "0 4 * jul 5-7", "0 4 * jul sun-tue",
            "5-50/15 3 */10 feb-apr *", "0 4 * 3 */2",
        ];
        await using var cluster = new Cluster(server, site.Address);
        var schedule = new NightlySchedule(cluster.Server, cluster.Workspace, cluster.Stop);
        foreach (var cron in lines.Select(line => CronLine.Parse(line, "Europe/Prague")))
        {
            var times = (await DescribeAsync(cluster, await schedule.CreateAsync(cron, 0, cluster.Tell))).Info.NextActionTimes;
            await schedule.DeleteAsync();

            Assert.NotEmpty(times.Skip(1));
            Assert.Equal(times.Skip(1), times.SkipLast(1).Select(time => cron.NextAfter(time).UtcDateTime));
        }
    }

    [ServerFact]
    public async Task A_missing_namespace_is_not_taken_for_a_missing_schedule_or_run()
    {
        await using var cluster = new Cluster(server, site.Address, "\ntemporal:\n  namespace: absent\n");
        Func<Task>[] calls =
        [
            new NightlySchedule(cluster.Server, cluster.Workspace, cluster.Stop).PauseAsync,
            () => TemporalRun.CancelAsync(cluster.Server, cluster.Workspace, cluster.Stop),
            cluster.LatestHistoriesAsync,
        ];

        foreach (var call in calls)
        {
            Assert.Contains("temporal.namespace", (await Assert.ThrowsAsync<IOException>(call)).Message);
        }
    }

    [ServerFact]
    public async Task A_schedule_that_fires_runs_the_main_job()
    {
        site.Put("", Samples.Story("tone.wav"));
        site.Put("tone.wav", Samples.Tone(440));
        await using var cluster = new Cluster(server, site.Address);
        var schedule = new NightlySchedule(cluster.Server, cluster.Workspace, cluster.Stop);
        var id = await schedule.CreateAsync(CronLine.Parse("0 0 29 2 *", "UTC"), 0, cluster.Tell);
        cluster.StartWorker();

        await cluster.Server.UseAsync(client => client.GetScheduleHandle(id).TriggerAsync(), cluster.Stop);

        var fired = await UntilAsync(async () => (await DescribeAsync(cluster, id)).Info.RecentActions.FirstOrDefault());
        var night = Assert.IsType<ScheduleActionExecutionStartWorkflow>(fired.Action).WorkflowId;
        Assert.True(
            await cluster.Server.UseAsync(client => client.GetWorkflowHandle(night).GetResultAsync<bool>(), cluster.Stop));
        Assert.Single(cluster.Workspace.Catalogue.Recordings.All());
        await schedule.DeleteAsync();
    }

    private static Task<ScheduleDescription> DescribeAsync(Cluster cluster, string id) =>
        cluster.Server.UseAsync(client => client.GetScheduleHandle(id).DescribeAsync(), cluster.Stop);

    private static Task<ListedSchedule> ListedAsync(NightlySchedule schedule, Func<ListedSchedule, bool> isWanted) =>
        UntilAsync(async () =>
        {
            var (own, all) = await schedule.ListAsync();
            return all.Where(listed => listed.Id == own).FirstOrDefault(isWanted);
        });

    /// <summary>The server shows a change a moment after it has taken it. The cluster's own limit ends the wait.</summary>
    private static async Task<T> UntilAsync<T>(Func<Task<T?>> ask)
        where T : class
    {
        T? answer;
        while ((answer = await ask()) is null)
        {
            await Task.Delay(200);
        }

        return answer;
    }
}
