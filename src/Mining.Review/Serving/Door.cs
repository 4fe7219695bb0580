using System.Net;
using System.Security.Cryptography;
using System.Text;

namespace Mining.Review.Serving;

/// <summary>Keeps out other sites that the person has open and, on a network, everyone without the token.</summary>
internal sealed class Door(IPEndPoint endpoint, string? givenToken)
{
    private readonly string? token = givenToken is { Length: > 0 } ? Uri.EscapeDataString(givenToken)
        : IPAddress.IsLoopback(endpoint.Address) ? null : RandomNumberGenerator.GetHexString(32, lowercase: true);

    public string Address => $"http://{(IsEverywhere ? Dns.GetHostName() : endpoint.Address)}:{endpoint.Port}/"
        + (token is null ? "" : $"?token={token}");

    private bool IsEverywhere => endpoint.Address.Equals(IPAddress.Any);

    // Cookies know no ports, and two workspaces may be open at once.
    private string Cookie => $"mining-review-{endpoint.Port}";

    /// <summary>The reply to a request that may go no further, or null to let it in.</summary>
    public Reply? Stop(Request request)
    {
        var host = request.Headers["Host"];
        if (!IsOurs(host))
        {
            return Reply.Error(
                HttpStatusCode.Forbidden, "The Host header names another site. Open the address that was printed.");
        }

        if (IsFromElsewhere(request, $"http://{host}"))
        {
            return Reply.Error(HttpStatusCode.Forbidden, "Only the review page itself may ask this.");
        }

        if (token is null)
        {
            return null;
        }

        if (request.Text("token") is { } offered && IsToken(Uri.EscapeDataString(offered)))
        {
            // The token leaves the address bar. Lax lets a link from elsewhere arrive, and the origin rule guards the rest.
            return new Reply(HttpStatusCode.SeeOther, "text/plain", [])
            {
                Headers = [("Location", "/"), ("Set-Cookie", $"{Cookie}={token}; Path=/; HttpOnly; SameSite=Lax")],
            };
        }

        return (request.Headers["Cookie"] ?? "").Split(';', StringSplitOptions.TrimEntries).Select(pair => pair.Split('=', 2))
            .Any(pair => pair is [var name, var value] && name == Cookie && IsToken(value))
            ? null
            : Reply.Error(HttpStatusCode.Unauthorized, "This page needs its token. Open the whole address that was printed.");
    }

    /// <summary>No form can send JSON, and no script of another origin may without leave, which is never given.</summary>
    private static bool IsFromElsewhere(Request request, string origin) =>
        (request.Headers["Origin"] is { } from && !from.Equals(origin, StringComparison.OrdinalIgnoreCase))
        || (request.Headers["Sec-Fetch-Site"] is "cross-site" or "same-site" && request.Path != "/")
        || (request.Method != "GET" && request.Headers["Content-Type"]?.Split(';')[0] != "application/json");

    /// <summary>
    /// A name that someone else controls could be pointed at this machine. Any port will do, for a tunnel's sake.
    /// </summary>
    private bool IsOurs(string? host) => host?.Split(':')[0].ToLowerInvariant() is { } name
        && (name == "localhost" || name == endpoint.Address.ToString()
            || (IsEverywhere && IPAddress.TryParse(name, out _))
            || (IsEverywhere && name.Equals(Dns.GetHostName(), StringComparison.OrdinalIgnoreCase)));

    private bool IsToken(string offered) =>
        CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(offered), Encoding.UTF8.GetBytes(token!));
}
