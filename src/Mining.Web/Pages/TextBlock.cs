using HtmlAgilityPack;

namespace Mining.Web.Pages;

/// <summary>A paragraph as a browser would lay it out, the element that holds it, and how much of it is links.</summary>
internal sealed record TextBlock(string Text, HtmlNode Holder, double LinkShare)
{
    /// <summary>Dates, labels and buttons are about this long.</summary>
    internal const int LabelLength = 30;

    private const double MaxLinkShare = 0.6;

    /// <summary>Links with hardly any text around them: a menu entry or a teaser.</summary>
    internal bool IsLinks => LinkShare > MaxLinkShare && UnlinkedLength < 2 * LabelLength && !IsSentence;

    /// <summary>JSON, or the markup that a page offers for embedding its player.</summary>
    internal bool IsCode =>
        Text.StartsWith("{\"", StringComparison.Ordinal) || Text.StartsWith("<iframe ", StringComparison.Ordinal);

    /// <summary>How much running text this is. Only the characters beyond a label's length count in full.</summary>
    internal double Prose => IsLinks || IsCode ? 0 : Math.Max(UnlinkedLength - LabelLength, Text.Length * 0.1);

    private double UnlinkedLength => Text.Length * (1 - LinkShare);

    /// <summary>A sentence may be mostly a link. What points to another story has a colon, or no full stop.</summary>
    private bool IsSentence =>
        Holder.Name == "p" && UnlinkedLength > LabelLength / 2 && Text.EndsWith('.') && !Text.Contains(':');

    /// <summary>The prose that each element holds, itself or further down.</summary>
    internal static Dictionary<HtmlNode, double> ProseByElement(HtmlNode root, IEnumerable<TextBlock> blocks)
    {
        var prose = blocks.GroupBy(block => block.Holder).ToDictionary(held => held.Key, held => held.Sum(block => block.Prose));
        foreach (var element in root.AllElements().Reverse())
        {
            var parent = element.ParentNode!;
            prose[parent] = prose.GetValueOrDefault(parent) + prose.GetValueOrDefault(element);
        }

        return prose;
    }
}
