using System.Text.RegularExpressions;
using System.Web;

namespace Mining.Corpus.Storage;

/// <summary>A place in S3, written <c>s3://bucket/prefix?endpoint=https://host&amp;region=name</c>.</summary>
/// <param name="Prefix">Empty, or a path that ends in a slash.</param>
/// <param name="Endpoint">A server other than Amazon's.</param>
public sealed partial record BucketAddress(string Name, string Prefix, string? Endpoint, string? Region)
{
    public static bool Is(string location) => location.StartsWith("s3://", StringComparison.OrdinalIgnoreCase);

    /// <summary>The message of a mistake does not repeat the text, which may hold a secret.</summary>
    public static BucketAddress Parse(string location)
    {
        var match = Form().Match(location);
        var query = HttpUtility.ParseQueryString(match.Groups["query"].Value);
        if (!match.Success || query.AllKeys.Any(key => key is not ("endpoint" or "region"))
            || (query["endpoint"] is { } endpoint && !IsEndpoint(endpoint)))
        {
            throw new CorpusException(
                "The store is no S3 address. Write 's3://bucket/prefix', and for a server other than Amazon's add " +
                "'?endpoint=https://host:9000'. Credentials belong in AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY.");
        }

        var prefix = match.Groups["prefix"].Value.Trim('/');
        return new(match.Groups["name"].Value, prefix.Length > 0 ? $"{prefix}/" : "", query["endpoint"], query["region"]);
    }

    public override string ToString() => $"s3://{Name}/{Prefix}";

    private static bool IsEndpoint(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var url) && url is { Scheme: "http" or "https", UserInfo: "" };

    [GeneratedRegex(@"^[sS]3://(?<name>[\w.-]+)(?<prefix>/[^?@]*)?(\?(?<query>.*))?$")]
    private static partial Regex Form();
}
