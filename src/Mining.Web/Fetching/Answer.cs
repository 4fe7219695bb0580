using System.Net;
using System.Net.Http.Headers;

namespace Mining.Web;

/// <summary>A server's answer with its body still unread. It holds the host's turn until it is disposed.</summary>
internal sealed class Answer(Uri address, HttpResponseMessage response, HostQueue.Turn turn, FetchOptions options) : IDisposable
{
    private const int HeadLength = 512;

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

    internal Validators Validators => new(Header("ETag"), response.Content.Headers.LastModified);

    /// <summary>Unknown for a body that is unpacked on its way in.</summary>
    internal long? Length => response.Content.Headers.ContentLength;

    /// <summary>Whether it gives a range or refuses one, where another answer would give the whole.</summary>
    internal bool IsAboutRange => (int)response.StatusCode is 206 or 416;

    internal ContentRangeHeaderValue? Range => (int)response.StatusCode is 206 ? response.Content.Headers.ContentRange : null;

    /// <summary>What If-Range can name this version by. A weak tag does not promise the same bytes.</summary>
    internal string? RangeValidator => Header("ETag") is { } tag
        ? tag.StartsWith("W/", StringComparison.Ordinal) || !System.Text.Ascii.IsValid(tag) ? null : tag
        : response.Content.Headers.LastModified?.ToString("R");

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
        if (this.head is null)
        {
            var head = new byte[HeadLength];
            int length = 0, count;
            while (length < head.Length && (count = await ReadAsync(head.AsMemory(length), cancellation)) > 0)
            {
                length += count;
            }

            this.head = head[..length];
        }

        return this.head;
    }

    /// <summary>Copies the whole body, and refuses one that is longer than the limit.</summary>
    internal async Task CopyWholeAsync(Stream target, long limit, CancellationToken cancellation)
    {
        if (response.Content.Headers.ContentLength > limit || !await CopyUpToAsync(target, limit, cancellation))
        {
            throw new FetchException(address, $"is larger than the limit of {limit / 1048576.0:0.###} MiB.", isPermanent: true)
            {
                UselessVersion = Validators,
            };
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

    private string? Header(string name) =>
        response.Headers.NonValidated.TryGetValues(name, out var values) ? values.FirstOrDefault() : null;

    private async Task<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellation)
    {
        using var stall = new CancellationTokenSource(options.StallTimeout, options.Time);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(cancellation, stall.Token);
        try
        {
            body ??= await response.Content.ReadAsStreamAsync(either.Token);
            return await body.ReadAsync(buffer, either.Token);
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
