using Mining.Corpus.Storage;
using Mining.Pipeline.Download;
using Mining.Web.Fetching;
using Mining.Workflows.Runners;
using Temporalio.Exceptions;

namespace Mining.Workflows.Tests.Temporal;

public sealed class ActivityFailuresTests
{
    private static readonly Uri Site = new("http://radio.test/");

    [Fact]
    public void A_passing_fault_is_tried_again_no_sooner_than_the_server_asks()
    {
        var failure = After(1, new FetchException(Site, "busy", false) { RetryAfter = TimeSpan.FromSeconds(40) });

        Assert.Equal((false, TimeSpan.FromSeconds(40)), (failure.NonRetryable, failure.NextRetryDelay));
    }

    [Fact]
    public void A_permanent_error_and_the_policys_last_attempt_are_not_tried_again()
    {
        Assert.True(After(1, new FetchException(Site, "gone", true)).NonRetryable);
        Assert.True(After(DownloadRetryPolicy.Attempts, new FetchException(Site, "busy", false)).NonRetryable);
    }

    [Fact]
    public void A_lost_store_is_a_fault_of_the_machine_also_inside_parallel_work() =>
        Assert.Equal("machine", After(1, new AggregateException(new StoreException("gone"))).ErrorType);

    [Fact]
    public void An_outage_and_a_full_disk_are_outlasted_for_minutes_and_a_lasting_fault_of_the_machine_is_not()
    {
        double Minutes(Exception error) =>
            Enumerable.Range(1, 99).Sum(n => OutagePolicy.Default.WaitAfter(n, error)?.TotalMinutes ?? 0);

        Assert.InRange(Minutes(new StoreException("no answer") { IsTransient = true }), 5, 10);
        Assert.InRange(Minutes(new IOException("No space left on device", 28)), 5, 10);
        Assert.Equal(0, Minutes(new StoreException("wrong password")) + Minutes(new MachineException("no ffmpeg")));
    }

    private static ApplicationFailureException After(int attempt, Exception error) =>
        ActivityFailures.ForTemporal(error, attempt);
}
