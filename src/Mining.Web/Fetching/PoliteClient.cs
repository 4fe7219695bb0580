using System.Collections.Concurrent;
using System.Net.Http.Headers;

namespace Mining.Web;

/// <summary>
/// Fetches pages and recordings as a good guest: it says who it is, obeys robots.txt and sends each host one request at a
/// time. Share one between all tasks. A failure is a <see cref="FetchException"/>, and trying again is the caller's job.
/// </summary>
public sealed class PoliteClient : IDisposable
{
    private static readonly TimeSpan s_defaultDelay = TimeSpan.FromSeconds(1);

    private readonly FetchOptions options;
    private readonly GuardedTransport transport;
    private readonly RobotsCache robots;
    private readonly ConcurrentDictionary<string, HostQueue> hosts = new();

    public PoliteClient(FetchOptions options)
    {
        this.options = options;
        transport = new GuardedTransport(options);
        this.robots = new RobotsCache(
            (address, cancellation) => OpenAsync(address, null, obeyRobots: false, cancellation), options.Time);
    }

    /// <summary>Fetches a page, feed or sitemap, unless it is still the <paramref name="known"/> version.</summary>
    public async Task<FetchResult> GetAsync(Uri address, Validators? known, CancellationToken cancellation)
    {
        try
        {
            using var answer = await OpenAsync(address, headers => AskIfChanged(headers, known), obeyRobots: true, cancellation);
            return known is not null && answer.IsNotModified
                ? new FetchResult.NotModified(answer.Address)
                : await ReadPageAsync(answer, cancellation);
        }
        catch (FetchException refusal) when (refusal.IsForbiddenByRobots)
        {
            return new FetchResult.Forbidden(refusal.Address);
        }
    }

    /// <summary>
    /// Streams a recording to <paramref name="file"/>, which appears or is replaced only once it is whole. An empty body, a web
    /// page, a live stream and an address that robots.txt forbids are permanent failures. After a passing failure or a
    /// kill, a call with the same file asks only for the rest.
    /// </summary>
    /// <returns>Null if the file is still the <paramref name="known"/> version.</returns>
    public async Task<Download?> DownloadAsync(Uri address, string file, Validators? known, CancellationToken cancellation)
    {
        using var partial = new PartialDownload(address, file);
        void Conditions(HttpRequestHeaders headers)
        {
            AskIfChanged(headers, known);
            partial.AskForRest(headers);
        }

        try
        {
            while (true)
            {
                using var answer = await OpenAsync(address, Conditions, obeyRobots: true, cancellation);
                if (known is not null && answer.IsNotModified)
                {
                    return null;
                }

                var target = partial.ContinuedBy(answer);
                if (target is null && partial.CanResume && answer.IsAboutRange)
                {
                    partial.Abandon();
                    continue;
                }

                if (target is null)
                {
                    answer.EnsureSuccess();
                    await EnsureRecordingAsync(answer, cancellation);
                    target = partial.Restart(answer);
                }

                await answer.CopyWholeAsync(target, this.options.MaxDownloadBytes, cancellation);
                partial.Finish();
                return new Download(answer.Address, new FileInfo(file).Length, answer.ContentType, answer.Validators);
            }
        }
        catch (FetchException failure) when (failure.IsPermanent)
        {
            partial.Abandon();
            throw;
        }
    }

    /// <summary>The sitemaps that the robots.txt of the address's site names.</summary>
    public async Task<IReadOnlyList<Uri>> SitemapsAsync(Uri address, CancellationToken cancellation)
    {
        EnsureHttp(address);
        return (await this.robots.RulesForAsync(address, cancellation)).Sitemaps;
    }

    public void Dispose()
    {
        transport.Dispose();
        this.robots.Dispose();
    }

    private static void EnsureHttp(Uri address)
    {
        if (!WebAddress.IsHttp(address))
        {
            throw new FetchException(address, "only http and https addresses are fetched.", isPermanent: true);
        }
    }

    private static void AskIfChanged(HttpRequestHeaders headers, Validators? known)
    {
        headers.IfModifiedSince = known?.LastModified;
        if (known?.ETag is { } tag && System.Text.Ascii.IsValid(tag))
        {
            headers.TryAddWithoutValidation("If-None-Match", tag);
        }
    }

    private static async Task EnsureRecordingAsync(Answer answer, CancellationToken cancellation)
    {
        var fault = answer.IsLiveStream ? "is a live stream, not a recording." : await answer.HeadAsync(cancellation) switch
        {
            [] => "the file is empty.",
            var head when BodyFormat.IsMarkup(head) => "is a web page, not audio.",
            _ => null,
        };
        if (fault is not null)
        {
            throw new FetchException(answer.Address, fault, isPermanent: true) { UselessVersion = answer.Validators };
        }
    }

    private async Task<FetchResult> ReadPageAsync(Answer answer, CancellationToken cancellation)
    {
        answer.EnsureSuccess();
        if (BodyFormat.NamesOtherMedia(answer.ContentType) || answer.IsLiveStream)
        {
            return new FetchResult.Media(answer.Address, answer.ContentType, HasSound: false);
        }

        if (BodyFormat.NamesSound(answer.ContentType) || BodyFormat.IsSound(await answer.HeadAsync(cancellation)))
        {
            return new FetchResult.Media(answer.Address, answer.ContentType, HasSound: true);
        }

        using var body = new MemoryStream();
        await answer.CopyWholeAsync(body, this.options.MaxPageBytes, cancellation);
        return new FetchResult.Fetched(answer.Address, body.ToArray(), answer.ContentType, answer.Validators);
    }

    /// <summary>Follows redirects here and not in the handler, so that every hop meets robots.txt and its host's queue.</summary>
    private async Task<Answer> OpenAsync(
        Uri start, Action<HttpRequestHeaders>? conditions, bool obeyRobots, CancellationToken cancellation)
    {
        EnsureHttp(start);
        var address = start;
        for (var redirects = 0; redirects <= this.options.MaxRedirects; redirects++)
        {
            var rules = obeyRobots ? await this.robots.RulesForAsync(address, cancellation) : RobotsRules.None;
            if (!rules.Allows(address))
            {
                throw new FetchException(address, "robots.txt forbids it.", isPermanent: true) { IsForbiddenByRobots = true };
            }

            var answer = await AskAsync(address, conditions, rules.CrawlDelay, cancellation);
            if (!answer.IsRedirect)
            {
                return answer;
            }

            using (answer)
            {
                address = answer.RedirectTarget();
            }
        }

        throw new FetchException(start, $"redirects more than {this.options.MaxRedirects} times.", isPermanent: true)
        {
            Status = 302,
        };
    }

    private async Task<Answer> AskAsync(
        Uri address, Action<HttpRequestHeaders>? conditions, TimeSpan crawlDelay, CancellationToken cancellation)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, address);
        request.Headers.TryAddWithoutValidation("User-Agent", this.options.UserAgent);
        request.Headers.TryAddWithoutValidation("Accept", "*/*");
        conditions?.Invoke(request.Headers);

        var delay = this.options.Delay ?? (address.IsLoopback ? TimeSpan.Zero : s_defaultDelay);
        var queue = hosts.GetOrAdd(WebAddress.BareHost(address), _ => new HostQueue(this.options.Time));
        var turn = await queue.EnterAsync(address, crawlDelay > delay ? crawlDelay : delay, cancellation);
        try
        {
            return new Answer(address, await transport.SendAsync(request, cancellation), turn, this.options);
        }
        catch
        {
            turn.Dispose();
            throw;
        }
    }
}
