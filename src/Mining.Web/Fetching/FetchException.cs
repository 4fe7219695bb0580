using System.Net.Sockets;

namespace Mining.Web;

/// <summary>An address gave nothing usable. The message names the address and the cause.</summary>
public sealed class FetchException(Uri address, string cause, bool isPermanent, Exception? inner = null)
    : Exception($"{address.AbsoluteUri}: {cause}", inner)
{
    public Uri Address { get; } = address;

    /// <summary>The message without the address.</summary>
    public string Cause { get; } = cause;

    /// <summary>Whether asking again would end the same way.</summary>
    public bool IsPermanent { get; } = isPermanent;

    /// <summary>The least time to wait before asking again, where that is known.</summary>
    public TimeSpan? RetryAfter { get; init; }

    /// <summary>Whether robots.txt forbade a download, which is the site's wish and no fault.</summary>
    public bool IsForbiddenByRobots { get; init; }

    /// <summary>Whether the host is unknown, has no route, or refuses the connection.</summary>
    public bool IsUnreachable => GetBaseException() is SocketException
    {
        SocketErrorCode: SocketError.ConnectionRefused or SocketError.HostNotFound or SocketError.NoData or SocketError.TryAgain
            or SocketError.HostUnreachable or SocketError.NetworkUnreachable,
    };

    /// <summary>The version of a body that was of no use: asking again pays only once it has changed.</summary>
    public Validators? UselessVersion { get; init; }

    /// <summary>The HTTP status, if the server answered with an error.</summary>
    public int? Status { get; init; }
}
