using System.Diagnostics;
using Mining.Pipeline.Activities;
using Mining.Workflows.Runners;
using Temporalio.Activities;

namespace Mining.Pipeline.Tests.Execution;

public sealed class TimeLimitTests
{
    [Theory]
    [InlineData("obeys")]
    [InlineData("hangs")]
    public async Task An_item_past_its_time_limit_fails_and_the_others_go_on(string slow)
    {
        using var run = new WorkspaceRun("http://radio.test/");

        var done = await run.ForEachAsync([new Item(slow), new Item("quick")], "", (Work work, Item item) => work.Do(item));

        Assert.Equal(["quick"], done);
        Assert.Contains("did not end within its limit", Assert.Single(run.Catalogue.Failures.All()).Error);
    }

    [Fact]
    public void A_child_process_that_stays_silent_is_killed()
    {
        using var silent = Process.Start(new ProcessStartInfo("sleep", "600") { RedirectStandardOutput = true })!;

        Assert.Throws<TimeoutException>(() =>
            new ProcessTimeLimit(silent, TimeSpan.FromMilliseconds(100)).Wait(silent.StandardOutput.ReadToEnd));

        Assert.True(silent.WaitForExit(TimeSpan.FromMinutes(1)));
    }

    [Fact]
    public async Task A_slow_item_holds_up_no_batch_but_its_own()
    {
        using var run = new WorkspaceRun("http://radio.test/");
        var (items, others) = (Enumerable.Range(0, 1000).Select(number => $"{number}").ToList(), new TaskCompletionSource());
        var left = items.Count;

        var last = await SlidingWindow.OverItemsAsync<string>(
            run,
            after => Task.FromResult<IReadOnlyList<string>>([.. items.Skip(items.IndexOf(after!) + 1).Take(64)]),
            async batch =>
            {
                await (batch[0] == "0" ? others.Task.WaitAsync(TimeSpan.FromMinutes(1)) : Task.Delay(1));
                if (Interlocked.Add(ref left, -batch.Count) == 8)
                {
                    others.SetResult();
                }
            });

        Assert.Equal(("999", 0), (last, left));
    }

    internal sealed record Item(string Address) : IWorkItem;

    internal sealed class Work(CancellationToken cancellation)
    {
        [Activity("work"), ActivityLimits(TimeoutHours = 1 / 3600.0)]
        public string Do(Item item)
        {
            (item.Address == "hangs" ? CancellationToken.None : cancellation)
                .WaitHandle.WaitOne(item.Address == "quick" ? 0 : 600_000);
            cancellation.ThrowIfCancellationRequested();
            return item.Address;
        }
    }
}
