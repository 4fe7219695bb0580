namespace Mining.Web.Scope;

/// <summary>The part of a site that an address stands for: the pages whose links are followed.</summary>
internal sealed class Section
{
    private static readonly string[] PagingParameters = ["page", "paged", "offset", "start", "lang"];

    private readonly string prefix;
    private readonly string[] parameters;

    internal Section(Uri address)
    {
        Address = address;
        prefix = PrefixOf(address);
        parameters =
            [.. WebAddress.Parameters(address).Where(parameter => !PagingParameters.Contains(parameter.Split('=')[0]))];
    }

    internal Uri Address { get; }

    internal bool IsWholeSite => prefix.Length == 0 && parameters.Length == 0;

    internal bool Contains(Uri address) =>
        WebAddress.SameSite(Address, address) && Covers(address.AbsolutePath)
            && !parameters.Except(WebAddress.Parameters(address)).Any();

    /// <summary>
    /// A page stands for its folder. One in the site's root stands for its own name, unless it is the front page.
    /// </summary>
    private static string PrefixOf(Uri address)
    {
        var path = address.AbsolutePath;
        if (!FileKinds.IsPage(address))
        {
            return path.TrimEnd('/');
        }

        var folder = path[..path.LastIndexOf('/')];
        var name = Path.GetFileNameWithoutExtension(path);
        return folder.Length > 0 || name.ToLowerInvariant() is "index" or "default" or "home" ? folder : $"/{name}";
    }

    /// <summary>"/talk" covers "/talk/2" and "/talk.html", but not "/talkback".</summary>
    private bool Covers(string path) =>
        path.StartsWith(prefix, StringComparison.OrdinalIgnoreCase)
            && (path.Length == prefix.Length || path[prefix.Length] is '/' or '.');
}
