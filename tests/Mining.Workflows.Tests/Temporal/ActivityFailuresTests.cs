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

    private static ApplicationFailureException After(int attempt, Exception error) =>
        ActivityFailures.ForTemporal(error, attempt);
}
