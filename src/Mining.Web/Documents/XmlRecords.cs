using System.Net;
using System.Text.RegularExpressions;
using System.Xml;

namespace Mining.Web;

/// <summary>
/// Streams the items out of XML as sites write it. No DTD is read, so no entity of the document's own is expanded.
/// </summary>
internal static partial class XmlRecords
{
    private const int MaxDepth = 200;

    private static readonly string[] s_proseFields = ["content", "summary", "description", "content:encoded", "title"];

    /// <summary>The first element's name, in lower case and without its prefix.</summary>
    internal static string RootName(string xml) => Root(xml)?.Groups["name"].Value.ToLowerInvariant() ?? "";

    /// <summary>
    /// Gives a record for each element of the given names, and last a nameless one with the elements outside them. Where the
    /// XML breaks off, the items before the fault are kept.
    /// </summary>
    internal static IEnumerable<XmlRecord> Read(string xml, Uri address, params string[] itemNames)
    {
        // Without namespaces, a prefix that a feed forgot to declare is no error.
        using var reader = new XmlTextReader(new StringReader(Repair(xml[(Root(xml)?.Index ?? 0)..])))
        {
            Namespaces = false,
            DtdProcessing = DtdProcessing.Prohibit,
            XmlResolver = null,
            EntityHandling = EntityHandling.ExpandEntities,
        };
        var outside = new XmlRecord("");
        var record = outside;
        var open = new Stack<XmlField>();
        var (itemDepth, anyItem, rootPrefix) = (-1, false, "");
        while (Advance(reader, address, anyItem))
        {
            if (reader.NodeType == XmlNodeType.Element)
            {
                var name = reader.Name.ToLowerInvariant();
                rootPrefix = reader.Depth == 0 ? name[..(name.IndexOf(':') + 1)] : rootPrefix;
                name = name.StartsWith(rootPrefix, StringComparison.Ordinal) ? name[rootPrefix.Length..] : name;
                if (itemDepth < 0 && itemNames.Contains(name) && !reader.IsEmptyElement)
                {
                    (record, itemDepth) = (new XmlRecord(name), reader.Depth);
                }

                Open(reader, name, record, open);
            }
            else if (reader.NodeType == XmlNodeType.EndElement)
            {
                var closed = open.Pop();
                if (open.TryPeek(out var parent) && ReferenceEquals(parent, closed))
                {
                    parent.Content.Append("</").Append(reader.Name).Append('>');
                }

                if (reader.Depth == itemDepth)
                {
                    yield return record;
                    (record, itemDepth, anyItem) = (outside, -1, true);
                }

                if (reader.Depth == 0)
                {
                    break;
                }
            }
            else if (reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA or XmlNodeType.Whitespace
                && open.TryPeek(out var field))
            {
                field.Content.Append(reader.Value);
            }
        }

        yield return outside;
    }

    private static void Open(XmlTextReader reader, string name, XmlRecord record, Stack<XmlField> open)
    {
        var isEmpty = reader.IsEmptyElement;
        if (open.TryPeek(out var field) && s_proseFields.Contains(field.Name))
        {
            field.Content.Append('<').Append(name).Append('>');
        }
        else
        {
            field = new XmlField(name, []);
            while (reader.MoveToNextAttribute())
            {
                field.Attributes[reader.Name.ToLowerInvariant()] = reader.Value;
            }

            record.Fields.Add(field);
        }

        if (!isEmpty)
        {
            open.Push(field);
        }
    }

    private static bool Advance(XmlTextReader reader, Uri address, bool anyItem)
    {
        try
        {
            return reader.Depth <= MaxDepth
                ? reader.Read()
                : throw new FetchException(
                    address, $"nests its XML deeper than the limit of {MaxDepth} levels.", isPermanent: true);
        }
        catch (XmlException error)
        {
            return anyItem
                ? false
                : throw new FetchException(address, $"the XML is broken: {error.Message}", isPermanent: true, error);
        }
    }

    private static Match? Root(string xml) =>
        CommentOrTag().Matches(xml[..Math.Min(xml.Length, 64 * 1024)]).FirstOrDefault(match => match.Groups["name"].Success);

    /// <summary>Mends the usual slips: control characters, bare ampersands, HTML's entities and its unclosed tags.</summary>
    private static string Repair(string xml) => Slip().Replace(ControlCharacter().Replace(xml, ""), slip => slip.Value switch
    {
        ['<', '!', ..] => slip.Value,
        ['<', '/', ..] => "",
        ['<', ..] => "&lt;br&gt;",
        _ => WebUtility.HtmlEncode(PlainText.Decode(slip.Value)),
    });

    [GeneratedRegex(@"<!--.*?(-->|$)|<([\w.-]+:)?(?<name>[A-Za-z][\w.-]*)", RegexOptions.Singleline)]
    private static partial Regex CommentOrTag();

    [GeneratedRegex(@"[\x00-\x08\x0B\x0C\x0E-\x1F\uFFFE\uFFFF]")]
    private static partial Regex ControlCharacter();

    [GeneratedRegex(
        @"<!\[CDATA\[.*?(\]\]>|$)|</?(br|hr|img)(\s[^<>]*|/)?>|&(?!(amp|lt|gt|quot|apos);)(#?\w{1,32};)?",
        RegexOptions.Singleline)]
    private static partial Regex Slip();
}
