using System.Threading.Channels;

namespace Mining.Web.Fetching;

/// <summary>Lets one request at a time go to a host, with a rest after each.</summary>
internal sealed class HostQueue
{
    /// <summary>A longer wait is handed to the caller as a passing failure, so that the run does not seem to hang.</summary>
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(10);

    private readonly TimeProvider time;

    // Whoever has taken the one item out has the turn.
    private readonly Channel<LastRequest?> turn = Channel.CreateBounded<LastRequest?>(1);

    internal HostQueue(TimeProvider time)
    {
        this.time = time;
        turn.Writer.TryWrite(null);
    }

    internal async Task<Turn> EnterAsync(Uri address, TimeSpan rest, CancellationToken cancellation)
    {
        // Whoever has the turn is held to the limits of its own request.
        using var waiting = Liveness.Allow(TimeSpan.MaxValue);
        var last = await turn.Reader.ReadAsync(cancellation);
        try
        {
            var wait = last is null
                ? TimeSpan.Zero
                : (last.AskedRest > rest ? last.AskedRest : rest) - time.GetElapsedTime(last.End);
            if (wait > LongestWait)
            {
                var cause = $"the host asks for a rest of {wait.TotalMinutes:0} more minutes.";
                throw new FetchException(address, cause, isPermanent: false) { RetryAfter = wait };
            }

            if (wait > TimeSpan.Zero)
            {
                await Task.Delay(wait, time, cancellation);
            }

            return new Turn(this);
        }
        catch
        {
            turn.Writer.TryWrite(last);
            throw;
        }
    }

    private sealed record LastRequest(long End, TimeSpan AskedRest);

    internal sealed class Turn(HostQueue queue) : IDisposable
    {
        /// <summary>The server's Retry-After, which holds for every address on the host.</summary>
        internal TimeSpan AskedRest { get; set; }

        public void Dispose() => queue.turn.Writer.TryWrite(new LastRequest(queue.time.GetTimestamp(), AskedRest));
    }
}
