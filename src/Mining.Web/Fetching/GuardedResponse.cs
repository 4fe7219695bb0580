using System.Buffers;
using System.IO.Pipelines;
using System.Net;
using System.Net.Http.Headers;
using Mining.Web.Scope;

namespace Mining.Web.Fetching;

/// <summary>An HTTP response with its body still unread. It holds the host's turn in the queue until it is disposed.</summary>
internal sealed class GuardedResponse(Uri address, HttpResponseMessage response, HostQueue.Turn turn, FetchOptions options)
    : IDisposable
{
    private const int HeadLength = 512;
    private const int LeastBytesASecond = 1024;

    /// <summary>From then on a body must keep up the least rate, or a byte a minute would hold a run for ever.</summary>
    private static readonly TimeSpan SlowStart = TimeSpan.FromMinutes(2);

    private readonly long began = options.Time.GetTimestamp();
    private long received;

    private Stream? body;
    private byte[]? head;

    internal Uri Address => address;

    internal bool IsNotModified => response.StatusCode == HttpStatusCode.NotModified;

    internal bool IsRedirect => (int)response.StatusCode is 301 or 302 or 303 or 307 or 308;

    /// <summary>Icecast and SHOUTcast name themselves so, and their bodies never end.</summary>
    internal bool IsLiveStream =>
        response.Content.Headers.ContentLength is null
        && response.Headers.NonValidated.Any(header => header.Key.StartsWith("icy-", StringComparison.OrdinalIgnoreCase));

    internal string? ContentType =>
        response.Content.Headers.NonValidated.TryGetValues("Content-Type", out var values) ? values.FirstOrDefault() : null;

    internal CacheValidators Validators => new(Header("ETag"), response.Content.Headers.LastModified);

    /// <summary>Unknown for a body that is unpacked on its way in.</summary>
    internal long? Length => response.Content.Headers.ContentLength;

    /// <summary>Whether it gives a range or refuses one, where another answer would give the whole.</summary>
    internal bool IsAboutRange => (int)response.StatusCode is 206 or 416;

    internal ContentRangeHeaderValue? Range => (int)response.StatusCode is 206 ? response.Content.Headers.ContentRange : null;

    /// <summary>What If-Range can name this version by. A weak tag does not promise the same bytes.</summary>
    internal string? RangeValidator => Header("ETag") is { } tag
        ? tag.StartsWith("W/", StringComparison.Ordinal) || !System.Text.Ascii.IsValid(tag) ? null : tag
        : response.Content.Headers.LastModified?.ToString("R");

    internal string? AllowedOrigin => Header("Access-Control-Allow-Origin");

    internal CrawlDirectives Directives => Headers("X-Robots-Tag").Select(OptOut.OfDirectives)
        .Concat(Headers("TDM-Reservation").Select(OptOut.OfReservation))
        .Concat(Headers("Content-Usage").Concat(Headers("Content-Signal")).Select(OptOut.OfUsage))
        .Aggregate(CrawlDirectives.None, (all, one) => all | one);

    private TimeSpan? RetryAfter =>
        (response.Headers.RetryAfter?.Delta
            ?? response.Headers.RetryAfter?.Date - (response.Headers.Date ?? options.Time.GetUtcNow()))
        is { Ticks: >= 0 } wait ? wait : null;

    internal Uri RedirectTarget() =>
        WebAddress.Resolve(address, Header("Location"))
        ?? throw new FetchException(
            address, $"redirects to '{Header("Location")}', which is no http or https address.", isPermanent: true);

    internal void EnsureSuccess()
    {
        var status = (int)response.StatusCode;
        if (response.IsSuccessStatusCode && response.StatusCode != HttpStatusCode.PartialContent)
        {
            return;
        }

        var passing = status is 206 or 408 or 425 or 429 or >= 500;
        turn.AskedRest = passing ? RetryAfter ?? TimeSpan.Zero : TimeSpan.Zero;
        throw new FetchException(address, $"the server answered {$"{status} {response.ReasonPhrase}".Trim()}.", !passing)
        {
            Status = status,
            RetryAfter = RetryAfter,
        };
    }

    /// <summary>The first bytes of the body, enough to tell its format.</summary>
    internal async Task<byte[]> HeadAsync(CancellationToken cancellation)
    {
        if (head is null)
        {
            var bytes = new byte[HeadLength];
            int length = 0, count;
            while (length < bytes.Length && (count = await ReadAsync(bytes.AsMemory(length), cancellation)) > 0)
            {
                length += count;
            }

            head = bytes[..length];
        }

        return head;
    }

    /// <summary>Copies the whole body, and refuses one that is longer than the limit.</summary>
    internal async Task CopyWholeAsync(Stream target, long limit, CancellationToken cancellation)
    {
        if (response.Content.Headers.ContentLength > limit || !await CopyUpToAsync(target, limit, cancellation))
        {
            throw FetchException.TooLarge(address, limit, Validators);
        }
    }

    /// <summary>Copies a body of no stated length, and refuses one that goes on past the limit of bytes or of time.</summary>
    internal async Task CopyUnstatedAsync(Stream target, long limit, CancellationToken cancellation)
    {
        using var timeUp = new CancellationTokenSource(options.MaxUnstatedTime, options.Time);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(cancellation, timeUp.Token);
        try
        {
            if (!await CopyUpToAsync(target, limit, either.Token))
            {
                throw FetchException.Endless(address, $"is larger than the limit of {limit / 1048576.0:0.###} MiB");
            }
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw FetchException.Endless(address, $"has not ended after {options.MaxUnstatedTime.TotalMinutes:0.##} minutes");
        }
    }

    /// <summary>Gathers the body in small blocks: a buffer that doubles would need three times the limit to refuse it.</summary>
    internal async Task<byte[]> ReadWholeAsync(long limit, CancellationToken cancellation)
    {
        var blocks = new Pipe(new PipeOptions(pauseWriterThreshold: 0, minimumSegmentSize: 64 * 1024));
        try
        {
            await CopyWholeAsync(blocks.Writer.AsStream(), limit, cancellation);
            return blocks.Reader.TryRead(out var read) ? read.Buffer.ToArray() : [];
        }
        finally
        {
            await blocks.Writer.CompleteAsync();
            await blocks.Reader.CompleteAsync();
        }
    }

    /// <summary>Copies until the body ends (true) or passes the limit (false).</summary>
    internal async Task<bool> CopyUpToAsync(Stream target, long limit, CancellationToken cancellation)
    {
        var head = await HeadAsync(cancellation);
        await target.WriteAsync(head, cancellation);
        var buffer = new byte[64 * 1024];
        for (long total = head.Length; total <= limit;)
        {
            var count = await ReadAsync(buffer, cancellation);
            if (count == 0)
            {
                return true;
            }

            await target.WriteAsync(buffer.AsMemory(0, count), cancellation);
            total += count;
        }

        return false;
    }

    public void Dispose()
    {
        response.Dispose();
        turn.Dispose();
    }

    private string? Header(string name) => Headers(name).FirstOrDefault();

    private List<string> Headers(string name) =>
        response.Headers.NonValidated.TryGetValues(name, out var values) ? [.. values] : [];

    private async Task<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellation)
    {
        using var waiting = Liveness.Allow(options.StallTimeout);
        Liveness.Beat();
        using var stall = new CancellationTokenSource(options.StallTimeout, options.Time);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(cancellation, stall.Token);
        try
        {
            body ??= await response.Content.ReadAsStreamAsync(either.Token);
            var count = await body.ReadAsync(buffer, either.Token);
            var elapsed = options.Time.GetElapsedTime(began);
            received += count;
            return count == 0 || elapsed < SlowStart || received >= LeastBytesASecond * elapsed.TotalSeconds
                ? count
                : throw new FetchException(
                    address, "the answer comes slower than the limit of 1 KiB a second.", isPermanent: true);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw new FetchException(
                address, $"the answer stalled for {options.StallTimeout.TotalSeconds:0} s.", isPermanent: false);
        }
        catch (Exception error) when (error is IOException or HttpRequestException)
        {
            throw new FetchException(
                address, "the connection broke before the whole answer had come.", isPermanent: false, error);
        }
        catch (Exception error) when (error is InvalidDataException or InvalidOperationException)
        {
            throw new FetchException(address, "the answer's compression is broken.", isPermanent: true, error);
        }
    }
}
