using System.Collections.Concurrent;
using System.Text;

namespace Mining.Web.Fetching;

/// <summary>What an origin tells crawlers.</summary>
internal sealed record SiteRules(RobotsRules Robots, TdmReservations Reservations)
{
    internal static SiteRules None { get; } = new(RobotsRules.None, TdmReservations.None);
}

/// <summary>
/// Fetches each origin's robots.txt and tdmrep.json once a day. While robots.txt cannot be had, every address under it fails.
/// </summary>
internal sealed class RobotsCache(Func<Uri, TimeSpan, CancellationToken, Task<GuardedResponse>> open, TimeProvider time)
    : IDisposable
{
    private const int Attempts = 3;

    private static readonly TimeSpan Lifetime = TimeSpan.FromHours(24);
    private static readonly TimeSpan RestBetweenAttempts = TimeSpan.FromMilliseconds(250);

    /// <summary>A failure is remembered this long, so that the requests queued behind it do not each ask again.</summary>
    private static readonly TimeSpan FailureLifetime = TimeSpan.FromSeconds(3);

    private readonly ConcurrentDictionary<Uri, Entry> entries = new();

    internal async Task<SiteRules> RulesForAsync(Uri address, CancellationToken cancellation)
    {
        var robots = new Uri(address, "/robots.txt");
        var entry = entries.GetOrAdd(robots, _ => new Entry());
        await entry.Gate.WaitAsync(cancellation);
        try
        {
            if (time.GetUtcNow() >= entry.Expires)
            {
                await RefreshAsync(entry, robots, cancellation);
            }

            return entry.Failure is not { } failure
                ? entry.Rules
                : throw new FetchException(address, Explain(failure, robots), failure.IsPermanent, failure)
                {
                    RetryAfter = failure.IsPermanent ? null : entry.Expires - time.GetUtcNow(),
                };
        }
        finally
        {
            entry.Gate.Release();
        }
    }

    public void Dispose()
    {
        foreach (var entry in entries.Values)
        {
            entry.Gate.Dispose();
        }
    }

    private static string Explain(FetchException failure, Uri robots) =>
        failure.Status is null && failure.Address == robots && failure.InnerException is not IOException
            ? failure.Cause
            : $"not requested, because robots.txt cannot be had: {failure.Cause}";

    private async Task RefreshAsync(Entry entry, Uri robots, CancellationToken cancellation)
    {
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                var rules = await FetchAsync(robots, cancellation);
                entry.Rules = new SiteRules(
                    rules, await ReservationsAsync(new Uri(robots, TdmReservations.Path), rules, cancellation));
                (entry.Failure, entry.Expires) = (null, time.GetUtcNow() + Lifetime);
                return;
            }
            catch (FetchException failure)
            {
                var mustRest = failure.RetryAfter > FailureLifetime;
                if (failure.IsPermanent || mustRest || attempt == Attempts)
                {
                    entry.Failure = failure;
                    entry.Expires = time.GetUtcNow() + (mustRest ? failure.RetryAfter!.Value : FailureLifetime);
                    return;
                }
            }

            await Task.Delay(RestBetweenAttempts * attempt, time, cancellation);
        }
    }

    private async Task<RobotsRules> FetchAsync(Uri robots, CancellationToken cancellation)
    {
        try
        {
            using var response = await open(robots, TimeSpan.Zero, cancellation);
            response.EnsureSuccess();
            using var body = new MemoryStream();
            var whole = await response.CopyUpToAsync(body, RobotsRules.MaxBytes, cancellation);
            var text = Encoding.UTF8.GetString(body.ToArray());

            // Half a rule would match more than its author meant.
            var lines = whole ? text : text[..(text.LastIndexOfAny(['\r', '\n']) + 1)];
            return RobotsRules.Parse(lines, FetchOptions.Product, response.Address);
        }
        catch (FetchException failure) when (failure.IsPermanent && failure.Status is not null)
        {
            // "Unavailable" in the RFC's terms: a client error or redirects without end.
            return RobotsRules.None;
        }
    }

    /// <summary>By the protocol, a site that does not hand out the file reserves nothing in it.</summary>
    private async Task<TdmReservations> ReservationsAsync(Uri file, RobotsRules robots, CancellationToken cancellation)
    {
        for (var attempt = 1; attempt <= Attempts && robots.Allows(file); attempt++)
        {
            try
            {
                using var response = await open(file, robots.CrawlDelay, cancellation);
                response.EnsureSuccess();
                return TdmReservations.Parse(
                    Encoding.UTF8.GetString(await response.ReadWholeAsync(RobotsRules.MaxBytes, cancellation)));
            }
            catch (FetchException failure) when (failure.IsPermanent)
            {
                break;
            }
            catch (FetchException)
            {
                await Task.Delay(RestBetweenAttempts, time, cancellation);
            }
        }

        return TdmReservations.None;
    }

    private sealed class Entry
    {
        internal SemaphoreSlim Gate { get; } = new(1);

        internal SiteRules Rules { get; set; } = SiteRules.None;

        internal FetchException? Failure { get; set; }

        internal DateTimeOffset Expires { get; set; }
    }
}
