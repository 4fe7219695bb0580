using Microsoft.Extensions.DependencyInjection;
using Mining.Corpus.Cataloguing;
using Mining.Pipeline.Activities;
using Mining.Pipeline.Execution;
using Mining.Web.Fetching;

namespace Mining.Pipeline.Tests.Execution;

public sealed class LocalExecutorTests : IDisposable
{
    private static readonly Uri Site = new("http://radio.test/");

    private readonly WorkspaceRun run = new(Site.AbsoluteUri);

    public void Dispose() => run.Dispose();

    [Fact]
    public async Task A_passing_fault_is_tried_a_bounded_number_of_times_no_sooner_than_the_server_asks()
    {
        await EachAsync(_ => throw Busy(seconds: 3), "a");

        Assert.Equal([3, 3, 4], run.Waits.Select(wait => wait.TotalSeconds));
        Assert.Equal(4, Assert.Single(run.Catalogue.Failures.All()).Attempts);
    }

    [Fact]
    public async Task A_permanent_error_or_a_very_long_wait_is_left_to_a_later_run()
    {
        await EachAsync(item => throw (item == "a" ? Busy(seconds: 86_400) : new FetchException(Site, "gone", true)), "a", "b");

        Assert.Equal([1, 1], run.Catalogue.Failures.All().Select(failure => failure.Attempts));
    }

    [Fact]
    public async Task The_run_goes_on_past_a_failed_item_which_is_listed_until_it_succeeds()
    {
        Assert.Equal(["a", "c"], await EachAsync(item => item == "b" ? throw new InputException("broken") : item, "a", "b", "c"));
        Assert.Equal([new Failure("work", "b", "broken", 1)], run.Catalogue.Failures.All());

        await EachAsync(item => item, "b");
        Assert.Empty(run.Catalogue.Failures.All());
    }

    [Fact]
    public async Task A_fault_of_the_machine_ends_the_run_and_is_no_failure_of_an_item()
    {
        await Assert.ThrowsAsync<MachineException>(() => EachAsync(_ => throw new MachineException("no ffmpeg"), "a", "b"));

        Assert.Empty(run.Catalogue.Failures.All());
    }

    [Fact]
    public async Task A_stopped_run_blames_no_item()
    {
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => EachAsync(
            _ =>
            {
                run.Stop.Cancel();
                throw new InputException("ffmpeg was interrupted");
            },
            "a"));

        Assert.Empty(run.Catalogue.Failures.All());
    }

    private static FetchException Busy(int seconds) => new(Site, "busy", false) { RetryAfter = TimeSpan.FromSeconds(seconds) };

    private Task<IReadOnlyList<string>> EachAsync(Func<string, string> work, params string[] items) =>
        run.Scope.GetRequiredService<LocalExecutor>().ForEachAsync(
            "work", 2, [.. items.Select(item => new Item(item))], (item, _) => Task.FromResult(work(item.Address)), "Working");

    private sealed record Item(string Address) : IWorkItem;
}
