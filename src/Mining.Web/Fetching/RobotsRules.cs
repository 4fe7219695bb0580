using System.Globalization;
using System.Text;

namespace Mining.Web;

/// <summary>What a robots.txt (RFC 9309) says to one crawler, with the Crawl-delay and Sitemap extensions.</summary>
internal sealed class RobotsRules
{
    /// <summary>The RFC's least parsing limit.</summary>
    internal const int MaxBytes = 500 * 1024;

    private const double LongestDelaySeconds = 24 * 60 * 60;

    private readonly Group group;

    private RobotsRules(Group group, IReadOnlyList<Uri> sitemaps) => (this.group, Sitemaps) = (group, sitemaps);

    internal static RobotsRules None { get; } = new(new Group(), []);

    internal IReadOnlyList<Uri> Sitemaps { get; }

    internal TimeSpan CrawlDelay => TimeSpan.FromSeconds(this.group.DelaySeconds);

    internal static RobotsRules Parse(string text, string product, Uri address)
    {
        var groups = new Dictionary<string, Group>(StringComparer.OrdinalIgnoreCase);
        var addressed = new HashSet<Group>();
        var sitemaps = new List<Uri>();
        var amongAgents = false;
        foreach (var line in text.TrimStart('\uFEFF').Split('\r', '\n'))
        {
            if (line.Split('#')[0].Split(':', 2, StringSplitOptions.TrimEntries) is not [var key, var value])
            {
                continue;
            }

            switch (key = key.ToLowerInvariant())
            {
                case "user-agent":
                    if (!amongAgents)
                    {
                        addressed.Clear();
                    }

                    var agent = ProductToken(value);
                    groups.TryAdd(agent, new Group());
                    if (agent == "*" || agent.Equals(product, StringComparison.OrdinalIgnoreCase))
                    {
                        addressed.Add(groups[agent]);
                    }

                    amongAgents = true;
                    break;
                case "allow" or "disallow" or "crawl-delay":
                    foreach (var group in addressed)
                    {
                        group.Add(key, value);
                    }

                    amongAgents = false;
                    break;
                case "sitemap" when WebAddress.Resolve(address, value) is { } sitemap:
                    sitemaps.Add(sitemap);
                    break;
            }
        }

        return new RobotsRules(
            groups.GetValueOrDefault(product) ?? groups.GetValueOrDefault("*") ?? new Group(), [.. sitemaps.Distinct()]);
    }

    /// <summary>The longest matching rule decides, and of two equally long ones the allowing one.</summary>
    internal bool Allows(Uri address)
    {
        var path = Canonical(address.PathAndQuery).Replace("*", "%2A").Replace("$", "%24");
        return path == "/robots.txt"
            || (this.group.Rules.Where(rule => rule.Matches(path))
                .MaxBy(rule => (rule.Pattern.Length, rule.Allows))?.Allows ?? true);
    }

    private static string ProductToken(string agent) =>
        agent.StartsWith('*')
            ? "*"
            : string.Concat(agent.TakeWhile(letter => char.IsAsciiLetter(letter) || letter is '-' or '_'));

    /// <summary>One spelling for each path: unreserved characters plain, and what is not printable ASCII escaped.</summary>
    private static string Canonical(string path)
    {
        var bytes = Encoding.UTF8.GetBytes(path);
        var result = new StringBuilder();
        for (var at = 0; at < bytes.Length; at++)
        {
            var value = bytes[at];
            var plain = value is > 0x20 and < 0x7F;
            if (value == '%' && at + 2 < bytes.Length
                && byte.TryParse(bytes.AsSpan(at + 1, 2), NumberStyles.AllowHexSpecifier, null, out var escaped))
            {
                (value, at) = (escaped, at + 2);
                plain = char.IsAsciiLetterOrDigit((char)value) || "-._~".Contains((char)value);
            }

            result.Append(plain ? $"{(char)value}" : $"%{value:X2}");
        }

        return result.ToString();
    }

    private sealed class Group
    {
        internal List<Rule> Rules { get; } = [];

        internal double DelaySeconds { get; private set; }

        internal void Add(string key, string value)
        {
            if (key != "crawl-delay" && value.Length > 0)
            {
                Rules.Add(new Rule(Canonical(value), key == "allow"));
            }
            else if (double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out var seconds)
                && seconds > DelaySeconds)
            {
                DelaySeconds = Math.Min(seconds, LongestDelaySeconds);
            }
        }
    }

    private sealed record Rule(string Pattern, bool Allows)
    {
        // A pattern that is not tied to the end with '$' ends in an unwritten star.
        private readonly string[] pieces = (Pattern.EndsWith('$') ? Pattern[..^1] : Pattern + "*").Replace("$", "%24")
            .Split('*');

        /// <summary>Takes each piece between stars at its first place, which needs no backtracking.</summary>
        internal bool Matches(ReadOnlySpan<char> path)
        {
            if (!path.StartsWith(pieces[0]))
            {
                return false;
            }

            path = path[pieces[0].Length..];
            if (pieces.Length == 1)
            {
                return path.IsEmpty;
            }

            foreach (var piece in pieces.AsSpan()[1..^1])
            {
                var at = path.IndexOf(piece);
                if (at < 0)
                {
                    return false;
                }

                path = path[(at + piece.Length)..];
            }

            return path.EndsWith(pieces[^1]);
        }
    }
}
