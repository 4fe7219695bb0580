using Mining.Web;

namespace Mining.Workflows.Running;

/// <summary>When a failed step is tried again within one run.</summary>
/// <param name="Attempts">The most attempts, with the first.</param>
/// <param name="FirstWait">The wait after the first attempt. It doubles each time.</param>
/// <param name="LongestWait">When a server asks for more patience than this, the item is left to a later run.</param>
public sealed record RetryPolicy(int Attempts, TimeSpan FirstWait, TimeSpan LongestWait)
{
    public static RetryPolicy Default { get; } = new(4, TimeSpan.FromSeconds(1), TimeSpan.FromMinutes(5));

    /// <summary>How long to wait after a failed attempt, counted from 1. Null means to give up.</summary>
    internal TimeSpan? WaitAfter(int attempt, Exception error)
    {
        if (attempt >= Attempts || error is not FetchException { IsPermanent: false } passing)
        {
            return null;
        }

        var backOff = FirstWait * Math.Pow(2, attempt - 1);
        var wait = passing.RetryAfter > backOff ? passing.RetryAfter : backOff;
        return wait <= LongestWait ? wait : null;
    }
}
