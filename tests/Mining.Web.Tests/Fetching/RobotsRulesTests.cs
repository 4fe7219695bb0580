using System.Text.RegularExpressions;
using CsCheck;
using Mining.Web.Fetching;

namespace Mining.Web.Tests.Fetching;

public sealed class RobotsRulesTests
{
    [Theory]
    [InlineData("Disallow:", "/a", true)]
    [InlineData("Disallow: /a", "/ab", false)]
    [InlineData("Disallow: /a", "/A", true)]
    [InlineData("Disallow: /a\nAllow: /a/b", "/a/b/c", true)]
    [InlineData("Allow: /a\nDisallow: /a/b", "/a/b/c", false)]
    [InlineData("Disallow: /a\nAllow: /a", "/a", true)]
    [InlineData("Disallow: /*.mp3$", "/x/a.mp3", false)]
    [InlineData("Disallow: /*.mp3$", "/x/a.mp3?v=1", true)]
    [InlineData("Disallow: /*?print", "/a?print=1", false)]
    [InlineData("Disallow: /zprávy", "/zpr%c3%a1vy", false)]
    [InlineData("Disallow: /%61b", "/ab", false)]
    [InlineData("Disallow: /a%2Fb", "/a/b", true)]
    [InlineData("Disallow: /a%2A", "/a*", false)]
    [InlineData("Disallow: /", "/robots.txt", true)]
    public void The_longest_matching_rule_decides(string rules, string path, bool allowed) =>
        Assert.Equal(allowed, Allows($"User-agent: *\n{rules}", path));

    [Theory]
    [InlineData("User-agent: *\nDisallow: /\nUser-agent: MINING/1.0\nDisallow:", true)]
    [InlineData("User-agent: Mining\n\nUser-agent: Other\nDisallow: /a", false)]
    [InlineData("User-agent: Mining\nAllow: /b\nUser-agent: Other\nDisallow: /a", true)]
    [InlineData("User-agent: Mining\nAllow: /b\nUser-agent: mining\nDisallow: /a", false)]
    [InlineData("User-agent: MiningBot\nDisallow: /", true)]
    [InlineData("Disallow: /", true)]
    [InlineData("\uFEFFuser-agent : * # all\rDISALLOW:/a # drafts\r", false)]
    public void The_groups_that_name_us_replace_the_general_one(string robots, bool allowed) =>
        Assert.Equal(allowed, Allows(robots, "/a"));

    [Fact]
    public void A_pattern_matches_as_its_regular_expression_does() =>
        Gen.Select(Gen.String[Gen.Char["ab*"], 0, 6], Gen.Bool, Gen.String[Gen.Char["ab"], 0, 8]).Check((sample) =>
        {
            var (pattern, end, path) = (sample.Item1, sample.Item2 ? "$" : "", sample.Item3);
            Assert.Equal(
                !Regex.IsMatch(path, $"^{pattern.Replace("*", ".*")}{end}"),
                Allows($"User-agent: *\nDisallow: /{pattern}{end}", $"/{path}"));
        });

    private static bool Allows(string robots, string path) =>
        RobotsRules.Parse(robots, "Mining", Samples.At("/robots.txt")).Allows(Samples.At(path));
}
