using PuppeteerSharp;

namespace Mining.Review.Tests;

/// <summary>The installed browser, started once for the tests of a class.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome"];

    private IBrowser? browser;

    public async Task InitializeAsync() => browser = await Puppeteer.LaunchAsync(new LaunchOptions
    {
        ExecutablePath = Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator)
            .SelectMany(folder => Names.Select(name => Path.Combine(folder, name)))
            .FirstOrDefault(File.Exists) ?? throw new FileNotFoundException("These tests need chromium on the PATH. Install it."),

        // The sandbox does not start for root.
        Args =
        [
            .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
            "--disable-gpu", "--mute-audio", "--disable-component-update", "--no-proxy-server",
            "--host-resolver-rules=\"MAP * ~NOTFOUND, EXCLUDE 127.0.0.1\"",
        ],
        Timeout = Tab.Patience,
    });

    public async Task DisposeAsync() => await browser!.DisposeAsync();

    internal async Task<Tab> OpenAsync(Uri address, string view)
    {
        var tab = new Tab(await browser!.NewPageAsync());
        await tab.ListenAsync();
        await tab.Page.GoToAsync($"{address}#/{view}");
        return tab;
    }
}
