using System.Collections.Concurrent;
using System.Net;
using Mining.Web.Fetching;
using Mining.Web.Pages;
using Mining.Web.Parsing;
using Mining.Web.Scope;
using PuppeteerSharp;

namespace Mining.Web.Gathering;

/// <summary>One page in the browser. It gets its scripts and data by GET, and nothing else.</summary>
internal sealed class BrowserRender(
    FetchResult.Fetched fetched, PoliteClient client, Func<Uri, bool> mayRequest, Dictionary<Uri, Subresource> scripts,
    CancellationToken cancellation) : IDisposable
{
    private const int MaxRequests = 200;
    private const int MaxFileBytes = 16 << 20;
    private const int MaxBytes = 64 << 20;

    private static readonly TimeSpan Longest = TimeSpan.FromMinutes(5);
    private static readonly TimeSpan Rest = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(100);

    private readonly CancellationTokenSource stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
    private readonly ConcurrentQueue<Uri> played = new();
    private readonly HashSet<Uri> asked = [];
    private FetchException? passingFault;
    private int navigations;
    private int pending;
    private int requests;
    private long received;

    public void Dispose()
    {
        stop.Cancel();
        stop.Dispose();
    }

    internal async Task<string> RunAsync(IBrowser browser, TimeSpan patience)
    {
        var token = stop.Token;
        stop.CancelAfter(Longest);
        var tab = await browser.NewPageAsync().WaitAsync(token);
        await tab.SetRequestInterceptionAsync(true);
        await tab.EvaluateExpressionOnNewDocumentAsync("delete window.RTCPeerConnection; delete window.webkitRTCPeerConnection");
        tab.Request += (_, raised) => Observe(AnswerAsync(raised.Request, token));
        tab.Dialog += (_, raised) => Observe(raised.Dialog.Dismiss());
        var loading = tab.GoToAsync(fetched.Address.AbsoluteUri, new NavigationOptions { Timeout = 0 });
        Observe(loading);
        for (var (idle, seen) = (TimeSpan.Zero, 0); idle < (loading.IsCompleted ? Rest : patience); seen = requests)
        {
            await Task.Delay(Glance, token);
            idle = Volatile.Read(ref pending) == 0 && seen == requests ? idle + Glance : TimeSpan.Zero;
        }

        var markup = await tab
            .EvaluateExpressionAsync<string>($"document.documentElement.outerHTML.slice(0, {Html.MaxLength + 1})")
            .WaitAsync(patience, token);
        await tab.CloseAsync().WaitAsync(patience, token);

        // A page that is kept without its data would not be asked for again until the next crawl.
        return passingFault is not null
            ? throw passingFault
            : markup + string.Concat(
                played.Select(address => $"<audio src=\"{WebUtility.HtmlEncode(address.AbsoluteUri)}\"></audio>"));
    }

    /// <summary>A tab that has closed makes its requests fail, which is no news.</summary>
    private static void Observe(Task task) => task.ContinueWith(ended => ended.Exception, TaskScheduler.Default);

    private async Task AnswerAsync(IRequest request, CancellationToken token)
    {
        Interlocked.Increment(ref pending);
        try
        {
            await (await ResponseToAsync(request, token) is { } response
                ? request.RespondAsync(response)
                : request.AbortAsync(RequestAbortErrorCode.Aborted));
        }
        finally
        {
            Interlocked.Decrement(ref pending);
        }
    }

    private async Task<ResponseData?> ResponseToAsync(IRequest request, CancellationToken token)
    {
        if (request.IsNavigationRequest)
        {
            return Interlocked.Increment(ref navigations) > 1 ? null : new ResponseData
            {
                Body = TextDecoder.Decode(fetched.Bytes, fetched.ContentType),
                ContentType = "text/html; charset=utf-8",
            };
        }

        if (WebAddress.Resolve(fetched.Address, request.Url) is not { } address || !IsNew(address))
        {
            return null;
        }

        if (request.ResourceType == ResourceType.Media || FileKinds.IsPlayable(address))
        {
            played.Enqueue(address);
            return null;
        }

        // Some loaders wait for a style before they go on.
        return request.ResourceType == ResourceType.StyleSheet ? new ResponseData { Body = "", ContentType = "text/css" }
            : request.ResourceType is ResourceType.Script or ResourceType.Xhr or ResourceType.Fetch
                && request.Method == HttpMethod.Get && mayRequest(address) ? await FetchAsync(address, request, token)
            : null;
    }

    /// <summary>Each address is answered once, so a page that polls comes to rest.</summary>
    private bool IsNew(Uri address)
    {
        lock (asked)
        {
            return asked.Count < 10 * MaxRequests && asked.Add(address);
        }
    }

    private async Task<ResponseData?> FetchAsync(Uri address, IRequest request, CancellationToken token)
    {
        if (Interlocked.Increment(ref requests) > MaxRequests || Interlocked.Read(ref received) > MaxBytes)
        {
            return null;
        }

        try
        {
            var part = Known(address)
                ?? await client.GetPartAsync(address, headers => Pass(request, headers), MaxFileBytes, token);
            Remember(address, request, part);
            return Interlocked.Add(ref received, part.Bytes.Length) > MaxBytes ? null : new ResponseData
            {
                BodyData = part.Bytes,
                ContentType = part.ContentType,
                Headers = part.AllowedOrigin is { } origin ? new() { ["Access-Control-Allow-Origin"] = origin } : [],
            };
        }
        catch (FetchException failure)
        {
            passingFault ??= !failure.IsPermanent && WebAddress.SameSite(address, fetched.Address) ? failure : null;
            return null;
        }
    }

    private void Pass(IRequest request, System.Net.Http.Headers.HttpRequestHeaders headers)
    {
        headers.Referrer = fetched.Address;
        headers.TryAddWithoutValidation("Origin", fetched.Address.GetLeftPart(UriPartial.Authority));
        foreach (var (name, value) in request.Headers.Where(
            header => header.Key.StartsWith("x-", StringComparison.OrdinalIgnoreCase) && System.Text.Ascii.IsValid(header.Value)))
        {
            headers.TryAddWithoutValidation(name, value);
        }
    }

    private Subresource? Known(Uri address)
    {
        lock (scripts)
        {
            return scripts.GetValueOrDefault(address);
        }
    }

    /// <summary>A site's pages share their scripts, and each request costs the host's delay.</summary>
    private void Remember(Uri address, IRequest request, Subresource part)
    {
        lock (scripts)
        {
            if (scripts.Count > MaxRequests || scripts.Values.Sum(script => (long)script.Bytes.Length) > MaxBytes)
            {
                scripts.Clear();
            }

            if (request.ResourceType == ResourceType.Script)
            {
                scripts[address] = part;
            }
        }
    }
}
