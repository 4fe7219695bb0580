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

    /// <summary>Notes how long each sound is that a page starts from now on.</summary>
    public Task ListenAsync() => Page.EvaluateExpressionOnNewDocumentAsync(
        """
        const startSound = AudioBufferSourceNode.prototype.start;
        AudioBufferSourceNode.prototype.start = function (when, offset, seconds) {
          window.lastSound = seconds;
          startSound.call(this, when, offset, seconds);
        };
        """);

    /// <summary>Waits for a sound that lasts between so many seconds.</summary>
    public Task PlaysAsync(double least, double most) => Page.WaitForFunctionAsync(
        "(least, most) => least <= window.lastSound && window.lastSound <= most",
        new WaitForFunctionOptions { PollingInterval = 25 },
        least,
        most);

    /// <summary>Opens a view anew, also if it is the one that is shown.</summary>
    public Task GoAsync(string view) => Page.EvaluateFunctionAsync(
        "view => { history.replaceState(null, '', `#/${view}`); dispatchEvent(new Event('hashchange')); }", view);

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
