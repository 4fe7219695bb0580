using System.Diagnostics;

namespace Mining.Core;

/// <summary>Kills a child process that a caller has waited on for too long.</summary>
public sealed class ProcessTimeLimit(Process process, TimeSpan limit)
{
    /// <summary>Gives what the wait gives. The limit holds for each call anew.</summary>
    /// <exception cref="TimeoutException">The process was killed.</exception>
    public T Wait<T>(Func<T> wait)
    {
        using var expiry = new CancellationTokenSource(limit);
        T result;
        using (expiry.Token.Register(() => process.Kill(entireProcessTree: true)))
        {
            result = wait();
        }

        return expiry.IsCancellationRequested
            ? throw new TimeoutException(FormattableString.Invariant(
                $"{process.StartInfo.FileName} did not answer within {limit.TotalSeconds:0.#} s, and was killed."))
            : result;
    }

    /// <summary>Waits for the process to end, and gives its exit code.</summary>
    public int ExitCode() => Wait(() =>
    {
        process.WaitForExit();
        return process.ExitCode;
    });
}
