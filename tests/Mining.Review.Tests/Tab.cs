using System.Collections.Concurrent;
using PuppeteerSharp;

namespace Mining.Review.Tests;

/// <summary>The page as a person meets it. When it closes, no script may have failed and no other host been asked.</summary>
internal sealed class Tab : IAsyncDisposable
{
    public const int Patience = 120_000;

    private readonly ConcurrentQueue<string> faults = new();

    public Tab(IPage page)
    {
        Page = page;
        page.DefaultTimeout = page.DefaultNavigationTimeout = Patience;
        page.PageError += (_, error) => faults.Enqueue(error.Message);
        page.Request += (_, sent) =>
        {
            if (new Uri(sent.Request.Url) is { Scheme: not "data", IsLoopback: false })
            {
                faults.Enqueue(sent.Request.Url);
            }
        };
    }

    public IPage Page { get; }

    /// <summary>Waits until the page is at rest, and an element that the selector finds holds the text.</summary>
    public Task ShowsAsync(string selector, string text = "") => Page.WaitForFunctionAsync(
        """
        (selector, text) => !document.querySelector('[aria-busy]')
          && [...document.querySelectorAll(selector)].some(element => element.textContent.includes(text))
        """,
        new WaitForFunctionOptions { PollingInterval = 25 },
        selector,
        text);

    public async Task PressAsync(params string[] keys)
    {
        foreach (var key in keys)
        {
            await Page.Keyboard.PressAsync(key);
        }
    }

    public Task TypeAsync(string text) => Page.Keyboard.TypeAsync(text);

    public async ValueTask DisposeAsync()
    {
        await Page.CloseAsync();
        Assert.Empty(faults);
    }
}
