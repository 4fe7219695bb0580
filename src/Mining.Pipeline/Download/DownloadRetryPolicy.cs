using Mining.Web.Fetching;

namespace Mining.Pipeline.Download;

/// <summary>
/// When a failed request, for audio or for a page, is tried again within one run: with exponential back-off, and no sooner than
/// the server's Retry-After. No other error is retried. Both runners follow it.
/// </summary>
internal static class DownloadRetryPolicy
{
    /// <summary>The most attempts, with the first.</summary>
    public const int Attempts = 4;

    public static readonly TimeSpan FirstWait = TimeSpan.FromSeconds(1);

    /// <summary>When a server asks for a longer wait than this, the item is left to a later run.</summary>
    public static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(5);

    /// <summary>How long to wait after a failed attempt, counted from 1. Null means to give up.</summary>
    public static TimeSpan? WaitAfter(int attempt, Exception error)
    {
        if (attempt >= Attempts || error is not FetchException { IsPermanent: false } transient)
        {
            return null;
        }

        var backOff = FirstWait * Math.Pow(2, attempt - 1);
        var wait = transient.RetryAfter > backOff ? transient.RetryAfter : backOff;
        return wait <= LongestWait ? wait : null;
    }
}
