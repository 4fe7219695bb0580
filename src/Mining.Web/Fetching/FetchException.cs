using System.Net.Sockets;

namespace Mining.Web.Fetching;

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

    /// <summary>Whether robots.txt or an opt-out forbade it, which is the site's wish and no fault.</summary>
    public bool IsForbidden { get; init; }

    /// <summary>Whether the site opts out of text and data mining at this address.</summary>
    public bool IsOptOut { get; init; }

    /// <summary>Whether the host is unknown, has no route, or refuses the connection.</summary>
    public bool IsUnreachable => GetBaseException() is SocketException
    {
        SocketErrorCode: SocketError.ConnectionRefused or SocketError.HostNotFound or SocketError.NoData or SocketError.TryAgain
            or SocketError.HostUnreachable or SocketError.NetworkUnreachable,
    };

    /// <summary>The version of a body that was of no use: asking again pays only once it has changed.</summary>
    public CacheValidators? UselessVersion { get; init; }

    /// <summary>Whether the body stated no length and went on past a limit, as a live stream does.</summary>
    public bool IsEndless { get; init; }

    /// <summary>The HTTP status, if the server answered with an error.</summary>
    public int? Status { get; init; }

    internal static FetchException TooLarge(Uri address, long limit, CacheValidators? version = null) =>
        new(address, $"is larger than the limit of {limit / 1048576.0:0.###} MiB.", isPermanent: true)
        {
            UselessVersion = version,
        };

    internal static FetchException Endless(Uri address, string how) =>
        new(address, $"states no length and {how}, so it may be a live stream.", isPermanent: true)
        {
            IsEndless = true,
            UselessVersion = new CacheValidators(null, null),
        };

    internal static FetchException OptedOut(Uri address) =>
        new(address, "the site opts out of text and data mining.", isPermanent: true) { IsForbidden = true, IsOptOut = true };
}
