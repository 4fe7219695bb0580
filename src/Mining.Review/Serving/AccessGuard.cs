using System.Net;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace Mining.Review.Serving;

/// <summary>
/// Refuses requests from other sites that the person has open and, on a network, from everyone without the token.
/// </summary>
internal sealed class AccessGuard(IPEndPoint endpoint, string? givenToken)
{
    private readonly string? token = givenToken is { Length: > 0 } ? Uri.EscapeDataString(givenToken)
        : IPAddress.IsLoopback(endpoint.Address) ? null : RandomNumberGenerator.GetHexString(32, lowercase: true);

    public string Address => $"http://{(IsEverywhere ? Dns.GetHostName() : endpoint.Address)}:{endpoint.Port}/"
        + (token is null ? "" : $"?token={token}");

    private bool IsEverywhere => endpoint.Address.Equals(IPAddress.Any);

    // Cookies know no ports, and two workspaces may be open at once.
    private string Cookie => $"mining-review-{endpoint.Port}";

    /// <summary>The response to a request that may go no further, or null to let it in.</summary>
    public IResult? Refusal(HttpContext http)
    {
        var (request, host) = (http.Request, (string?)http.Request.Headers.Host);
        if (!IsOurs(host))
        {
            return Results.Text("The Host header names another site. Open the address that was printed.", statusCode: 403);
        }

        if (IsCrossOrigin(request, $"http://{host}"))
        {
            return Results.Text("Only the review page itself may ask this.", statusCode: 403);
        }

        if (token is null)
        {
            return null;
        }

        if ((string?)request.Query["token"] is { } offered && IsToken(Uri.EscapeDataString(offered)))
        {
            // The token leaves the address bar. Lax lets a link from elsewhere arrive, and the origin rule guards the rest.
            http.Response.Headers.Location = "/";
            http.Response.Headers.SetCookie = $"{Cookie}={token}; Path=/; HttpOnly; SameSite=Lax";
            return Results.StatusCode(StatusCodes.Status303SeeOther);
        }

        return request.Cookies[Cookie] is { } kept && IsToken(Uri.EscapeDataString(kept))
            ? null
            : Results.Text("This page needs its token. Open the whole address that was printed.", statusCode: 401);
    }

    /// <summary>Against CSRF: no form can send JSON, and a script of another origin needs CORS, which is never granted.</summary>
    private static bool IsCrossOrigin(HttpRequest request, string origin) =>
        ((string?)request.Headers.Origin is { } from && !from.Equals(origin, StringComparison.OrdinalIgnoreCase))
        || ((string?)request.Headers["Sec-Fetch-Site"] is "cross-site" or "same-site" && request.Path != "/")
        || (request.Method != "GET" && request.ContentType?.Split(';')[0] != "application/json");

    /// <summary>
    /// Against DNS rebinding: a name that someone else controls could be pointed at this machine. Any port will do, for a
    /// tunnel's sake.
    /// </summary>
    private bool IsOurs(string? host) => host?.Split(':')[0].ToLowerInvariant() is { } name
        && (name == "localhost" || name == endpoint.Address.ToString()
            || (IsEverywhere && IPAddress.TryParse(name, out _))
            || (IsEverywhere && name.Equals(Dns.GetHostName(), StringComparison.OrdinalIgnoreCase)));

    private bool IsToken(string offered) =>
        CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(offered), Encoding.UTF8.GetBytes(token!));
}
