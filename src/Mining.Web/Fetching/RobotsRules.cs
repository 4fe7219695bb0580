using System.Globalization;
using Mining.Web.Scope;

namespace Mining.Web.Fetching;

/// <summary>What a robots.txt (RFC 9309) says to one crawler, with its Crawl-delay, sitemaps and wishes on training.</summary>
internal sealed class RobotsRules
{
    /// <summary>The RFC's least parsing limit.</summary>
    internal const int MaxBytes = 500 * 1024;

    private const double LongestDelaySeconds = 24 * 60 * 60;

    private readonly Group group;

    private RobotsRules(Group group, IReadOnlyList<Uri> sitemaps) => (this.group, Sitemaps) = (group, sitemaps);

    internal static RobotsRules None { get; } = new(new Group(), []);

    internal IReadOnlyList<Uri> Sitemaps { get; }

    internal TimeSpan CrawlDelay => TimeSpan.FromSeconds(group.DelaySeconds);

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
                case "allow" or "disallow" or "crawl-delay" or "content-usage" or "content-signal":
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

    internal bool Allows(Uri address) => address.PathAndQuery == "/robots.txt" || Allows(group.Rules, address);

    internal bool AllowsTraining(Uri address) => Allows(group.Training, address);

    /// <summary>The longest matching rule decides, and of two equally long ones the allowing one.</summary>
    private static bool Allows(List<Rule> rules, Uri address)
    {
        var path = AddressPattern.Subject(address.PathAndQuery);
        return rules.Where(rule => rule.Pattern.Matches(path)).MaxBy(rule => (rule.Pattern.Length, rule.Allows))?.Allows ?? true;
    }

    private static string ProductToken(string agent) =>
        agent.StartsWith('*')
            ? "*"
            : string.Concat(agent.TakeWhile(letter => char.IsAsciiLetter(letter) || letter is '-' or '_'));

    private sealed class Group
    {
        internal List<Rule> Rules { get; } = [];

        internal List<Rule> Training { get; } = [];

        internal double DelaySeconds { get; private set; }

        internal void Add(string key, string value)
        {
            var seconds = double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : 0;
            if (key is "allow" or "disallow" && value.Length > 0)
            {
                Rules.Add(new Rule(AddressPattern.Parse(value), key == "allow"));
            }
            else if (key is "content-usage" or "content-signal" && OptOut.AllowsTraining(value) is { } allows)
            {
                Training.Add(new Rule(AddressPattern.Parse(value[0] == '/' ? value.Split(' ', '\t')[0] : "/"), allows));
            }
            else if (key == "crawl-delay" && seconds > DelaySeconds)
            {
                DelaySeconds = Math.Min(seconds, LongestDelaySeconds);
            }
        }
    }

    private sealed record Rule(AddressPattern Pattern, bool Allows);
}
