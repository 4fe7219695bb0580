using Mining.Workflows.Runners;
using Mining.Workflows.Temporal;
using Temporalio.Api.Enums.V1;
using Temporalio.Client.Schedules;

namespace Mining.Workflows.Tests.Temporal;

public sealed class ScheduleTests
{
    [Fact]
    public void A_schedule_skips_overlaps_and_catches_up_on_no_earlier_night()
    {
        var schedule = NightlySchedule.Of(new TaskQueues("mining-x"), CronLine.Parse("30  2 * * *", "Europe/Prague"), 0, "cs");

        var action = Assert.IsType<ScheduleActionStartWorkflow>(schedule.Action);
        Assert.Equal(("night", "mining-x-catalogue"), (action.Workflow, action.Options.TaskQueue));
        Assert.Equal(("30 2 * * *", "Europe/Prague"), (Assert.Single(schedule.Spec.CronExpressions), schedule.Spec.TimeZoneName));
        Assert.Equal(ScheduleOverlapPolicy.Skip, schedule.Policy.Overlap);
        Assert.Equal(TimeSpan.FromHours(1), schedule.Policy.CatchupWindow);
    }

    [Theory]
    [InlineData("30 2 * * *", "*-*-* 02:30:00 UTC")]
    [InlineData("*/20 1-3 * * mon-wed", "Mon,Tue,Wed *-*-* 01,02,03:00,20,40:00 UTC")]
    [InlineData("0 0 1,31 */6 *", "*-01,07-01,31 00:00:00 UTC")]
    [InlineData("0 4 * * 0", "Sun *-*-* 04:00:00 UTC")]
    public void A_cron_line_is_the_same_times_for_systemd(string cron, string calendar) =>
        Assert.Equal(calendar, CronLine.Parse(cron, "UTC").ToCalendar());

    [Theory]
    [InlineData("nightly", "UTC")]
    [InlineData("61 2 * * *", "UTC")]
    [InlineData("0 2 L * *", "UTC")]
    [InlineData("0 2 30 2 *", "UTC")]
    [InlineData("0 2 1 * mon", "UTC")]
    [InlineData("0 2 * * fri-sun", "UTC")]
    [InlineData("0 2 * NOV-feb *", "UTC")]
    [InlineData("0 22-2 * * *", "UTC")]
    [InlineData("0 2 * * *", "Europe/Atlantis")]
    public void What_not_every_scheduler_would_read_alike_is_refused(string cron, string zone) =>
        Assert.Throws<InputException>(() => CronLine.Parse(cron, zone));
}
