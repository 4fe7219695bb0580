using System.Text.RegularExpressions;
using HtmlAgilityPack;
using Mining.Web.Parsing;

namespace Mining.Web.Pages;

/// <summary>Parses HTML within limits, so that the code that walks the tree may recurse.</summary>
internal static partial class Html
{
    internal const int MaxDepth = 500;
    internal const int MaxTags = 200_000;
    internal const int MaxAttributes = 500_000;
    internal const int MaxLength = 16 << 20;

    /// <exception cref="InvalidDataException">The markup is past a limit.</exception>
    internal static HtmlNode Parse(string markup)
    {
        if (markup.Length > MaxLength)
        {
            throw new InvalidDataException($"is larger than the limit of {MaxLength >> 20} MiB.");
        }

        if (markup.AsSpan().Count('<') > MaxTags || CountAttributes(markup) > MaxAttributes)
        {
            throw new InvalidDataException($"has more than the limit of {MaxTags} tags or {MaxAttributes} attributes.");
        }

        // Old pages open a <font> or a <div> for each paragraph and close none. Their text survives without those tags.
        return TryParse(markup)
            ?? TryParse(Wrapper().Replace(markup, tag => tag.Groups["block"].Success ? "<br>" : ""))
            ?? throw new InvalidDataException($"nests its elements deeper than the limit of {MaxDepth} levels.");
    }

    /// <summary>The decoded value of an attribute, or an empty string.</summary>
    internal static string Attribute(this HtmlNode node, string name) =>
        node.HasAttributes && node.Attributes[name]?.Value is { } value ? PlainText.Decode(value).Trim() : "";

    /// <summary>Whether a space-separated attribute, such as rel, holds the word.</summary>
    internal static bool HasWord(this HtmlNode node, string attribute, string word) =>
        node.Attribute(attribute).Split(' ').Contains(word, StringComparer.OrdinalIgnoreCase);

    /// <summary>The visible text of an element as one line.</summary>
    internal static string Line(this HtmlNode node) =>
        string.Join(' ', TextBlocks.Of(node, _ => false).Select(block => block.Text));

    /// <summary>All elements below a node in document order.</summary>
    internal static IEnumerable<HtmlNode> AllElements(this HtmlNode root)
    {
        var pending = new Stack<HtmlNode>([root]);
        while (pending.TryPop(out var node))
        {
            if (node != root)
            {
                yield return node;
            }

            for (var child = node.LastChild; child is not null; child = child.PreviousSibling)
            {
                if (child.NodeType == HtmlNodeType.Element)
                {
                    pending.Push(child);
                }
            }
        }
    }

    /// <summary>The parser spends some 200 bytes on an attribute, which takes two in the page.</summary>
    private static int CountAttributes(string markup)
    {
        var count = 0;
        foreach (var tag in StartTag().EnumerateMatches(markup))
        {
            count += AttributeName().Count(markup.AsSpan(tag.Index, tag.Length)) - 1;
        }

        return count;
    }

    private static HtmlNode? TryParse(string markup)
    {
        var document = new HtmlDocument
        {
            OptionMaxNestedChildNodes = MaxDepth,
            OptionUseIdAttribute = false,
            OptionCheckSyntax = false,
        };
        try
        {
            document.LoadHtml(markup);
            return document.DocumentNode;
        }
        catch (Exception error) when (error.Message.Contains("nested", StringComparison.Ordinal))
        {
            // The parser has no exception type of its own for its depth limit.
            return null;
        }
    }

    [GeneratedRegex(@"<[^\s!<>][^>]*")]
    private static partial Regex StartTag();

    [GeneratedRegex("""[^\s=]+(=("[^"]*"|'[^']*'|\S*))?""")]
    private static partial Regex AttributeName();

    [GeneratedRegex(
        @"</?(font|span|b|i|u|em|strong|small|big|(?<block>div|p|center|blockquote|li|dd|dt))(\s[^<>]*)?>",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Wrapper();
}
