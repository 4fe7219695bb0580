using System.Text.RegularExpressions;

namespace Mining.Web.Scope;

/// <summary>Resolves the addresses that documents hold, and gives each page one spelling.</summary>
public static partial class WebAddress
{
    private const int MaxLength = 4096;

    public static bool IsHttp(Uri address) => address.IsAbsoluteUri && address.Scheme is "http" or "https";

    /// <summary>
    /// Drops the fragment, tracking parameters and session ids of a page's address. Not for audio addresses, whose query may
    /// be signed.
    /// </summary>
    public static Uri Normalise(Uri address)
    {
        if (!IsHttp(address))
        {
            return address;
        }

        var query = string.Join('&', Parameters(address).Where(parameter => !TrackingOrSession().IsMatch(parameter)));
        var path = SessionInPath().Replace(address.AbsolutePath, "");
        return new Uri($"{address.GetLeftPart(UriPartial.Authority)}{path}{(query.Length > 0 ? "?" : "")}{query}");
    }

    /// <summary>The absolute http or https address that a reference means, without its fragment, or null.</summary>
    internal static Uri? Resolve(Uri origin, string? reference)
    {
        reference = reference?.Trim().Replace("\n", "").Replace("\r", "").Replace("\t", "").Split('#')[0];
        if (reference is not { Length: > 0 and <= MaxLength } || !Uri.TryCreate(origin, reference, out var address)
            || !IsHttp(address))
        {
            return null;
        }

        try
        {
            // Uri accepts some hosts that it then cannot spell for DNS.
            return address.IdnHost.Length > 0 && Uri.TryCreate(address.AbsoluteUri, UriKind.Absolute, out var escaped)
                ? escaped
                : null;
        }
        catch (UriFormatException)
        {
            return null;
        }
    }

    internal static string BareHost(Uri address) =>
        address.IdnHost.StartsWith("www.", StringComparison.Ordinal) ? address.IdnHost[4..] : address.IdnHost;

    /// <summary>The same host, with "www." or without, by http or https.</summary>
    internal static bool SameSite(Uri one, Uri other) =>
        BareHost(one) == BareHost(other) && (one.Port == other.Port || (one.IsDefaultPort && other.IsDefaultPort));

    internal static string[] Parameters(Uri address) =>
        address.GetComponents(UriComponents.Query, UriFormat.UriEscaped).Split('&', StringSplitOptions.RemoveEmptyEntries);

    internal static string Extension(Uri address) => Path.GetExtension(address.AbsolutePath).TrimStart('.').ToLowerInvariant();

    // "sid" is as often a story's number, so it goes only when its value looks like a session's.
    [GeneratedRegex(
        @"^((utm_\w+|pk_(campaign|kwd|source|medium)|mtm_\w+|at_(medium|campaign|custom\d)"
        + @"|wt[._]z?mc(_id)?|mc_[ce]id|_g[al]|xtor|fbclid|[gdy]clid|msclkid|igshid|replytocom"
        + @"|phpsessid|jsessionid|aspsessionid\w*|sessid|cfid|cftoken)(=|$)|(sid|session_?id)=[\w-]{16,}$)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex TrackingOrSession();

    [GeneratedRegex(
        @";(jsessionid|phpsessid)=[^/;]*|/\(S\(\w{24}\)\)(?=/)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex SessionInPath();
}
