using Temporalio.Client;
using Temporalio.Exceptions;

namespace Mining.Workflows.Temporal;

/// <summary>Tells a Temporal server or worker that does not answer from one that refuses.</summary>
internal static class ServerOutage
{
    /// <summary>For a question that is asked again anyway, and whose late answer is of no use.</summary>
    public static RpcOptions ShortCall(CancellationToken cancellation) =>
        new() { Timeout = TimeSpan.FromSeconds(3), Retry = false, CancellationToken = cancellation };

    public static bool Caused(RpcException error) =>
        error.Code is RpcException.StatusCode.Unavailable
        or RpcException.StatusCode.DeadlineExceeded or RpcException.StatusCode.Cancelled or RpcException.StatusCode.Unknown
        || IsBrokenConnection(error);

    /// <summary>
    /// A connection that breaks under a long wait has no status of its own, and is known by the transport's words.
    /// </summary>
    private static bool IsBrokenConnection(RpcException error) =>
        error.Message.Contains("h2 protocol error", StringComparison.Ordinal)
        || error.Message.Contains("transport error", StringComparison.Ordinal);
}
