using Mining.Web.Fetching;
using PuppeteerSharp;

namespace Mining.Web.Gathering;

/// <summary>
/// The installed Chromium, for pages that only scripts fill. It has no network of its own: no name or address resolves in it,
/// and each request of a page is answered by a <see cref="PoliteClient"/>. It starts when it is first needed.
/// </summary>
public sealed class Chromium : IDisposable
{
    public const string PathVariable = "MINING_CHROMIUM";

    private static readonly string[] Names =
        ["chromium", "chromium-browser", "google-chrome", "chrome.exe", "/Applications/Chromium.app/Contents/MacOS/Chromium"];

    private static readonly string[] Confinement =
    [
        "--host-resolver-rules=\"MAP * ~NOTFOUND\"", "--no-proxy-server", "--disable-quic", "--block-new-web-contents",
        "--webrtc-ip-handling-policy=disable_non_proxied_udp", "--force-webrtc-ip-handling-policy=disable_non_proxied_udp",
        "--disable-component-update", "--disable-gpu", "--js-flags=--max-old-space-size=512",
    ];

    private readonly SemaphoreSlim oneAtATime = new(1);
    private readonly Dictionary<Uri, Subresource> scripts = [];
    private IBrowser? browser;

    /// <summary>The program's path, or null if none is installed.</summary>
    public static string? Program => Environment.GetEnvironmentVariable(PathVariable) is { Length: > 0 } named
        ? File.Exists(named) ? named : null
        : (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .SelectMany(folder => Names.Select(name => Path.Combine(folder, name))).FirstOrDefault(File.Exists);

    /// <summary>How long a page's scripts may work while they wait for no request.</summary>
    internal TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(20);

    public void Dispose()
    {
        Stop();
        oneAtATime.Dispose();
    }

    /// <summary>The markup of a fetched page once its scripts have come to rest.</summary>
    internal async Task<string> RenderAsync(
        FetchResult.Fetched page, PoliteClient client, Func<Uri, bool> mayRequest, CancellationToken cancellation)
    {
        await oneAtATime.WaitAsync(cancellation);
        try
        {
            browser ??= await LaunchAsync();
            using var rendering = new BrowserRender(page, client, mayRequest, scripts, cancellation);
            return await rendering.RunAsync(browser, Patience);
        }
        catch (Exception error) when (error is PuppeteerException or TimeoutException or OperationCanceledException)
        {
            // A script that never ends holds its process, so the next page gets a new browser.
            Stop();
            cancellation.ThrowIfCancellationRequested();
            throw new FetchException(
                page.Address,
                error is PuppeteerException ? $"Chromium failed: {error.Message}" : "its scripts ran past the time limit.",
                isPermanent: true,
                error);
        }
        finally
        {
            oneAtATime.Release();
        }
    }

    // A pipe, since any local program could steer the browser through a port. Chromium's sandbox cannot start as root.
    private static Task<IBrowser> LaunchAsync() => Puppeteer.LaunchAsync(new LaunchOptions
    {
        ExecutablePath = Program,
        Pipe = true,
        Args = Environment.IsPrivilegedProcess ? [.. Confinement, "--no-sandbox"] : Confinement,
        IgnoredDefaultArgs = ["--disable-popup-blocking", "--disable-ipc-flooding-protection"],
    });

    private void Stop()
    {
        if (browser is not null && !browser.CloseAsync().ContinueWith(_ => { }, TaskScheduler.Default).Wait(Patience))
        {
            browser.Process.Kill(entireProcessTree: true);
        }

        browser = null;
    }
}
