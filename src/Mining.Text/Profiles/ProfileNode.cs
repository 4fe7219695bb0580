using System.Text.RegularExpressions;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Mining.Text.Profiles;

/// <summary>
/// A value of a profile. Reading it as what it is not notes a mistake and gives an empty value. It is built from the parser's
/// events, because the library's own tree stops at the first key that is written twice.
/// </summary>
internal sealed class ProfileNode(string file, long line, Mistakes mistakes)
{
    private const int Deepest = 16;

    private string? text;
    private bool isBlank;
    private List<ProfileNode>? items;
    private List<(ProfileNode Key, ProfileNode Value)>? pairs;

    public bool IsMap => pairs is not null;

    public static ProfileNode Parse(string yaml, string file, Mistakes mistakes)
    {
        // Lines pasted from a web page have no-break spaces where YAML needs plain ones.
        var parser = new Parser(new StringReader(yaml.Replace('\u00A0', ' ')));
        var anchors = new Dictionary<AnchorName, ProfileNode>();
        var empty = new ProfileNode(file, 1, mistakes) { isBlank = true };
        try
        {
            parser.Consume<StreamStart>();
            var root = parser.TryConsume<DocumentStart>(out _) ? Next(0) : empty;
            if (parser.TryConsume<DocumentEnd>(out _) && parser.TryConsume<DocumentStart>(out var second))
            {
                mistakes.Add(file, second.Start.Line, "a second YAML document begins here. Remove the '---'.");
            }

            return root;
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException)
        {
            // For a tab, the parser names the line on which the map begins.
            var tabbed = Array.FindIndex(yaml.Split('\n'), written => written.TrimStart(' ').StartsWith('\t')) + 1;
            mistakes.Add(
                file,
                tabbed > 0 && error.Message.Contains("tab") ? tabbed
                    : (error as YamlException)?.Start.Line ?? parser.Current?.End.Line ?? 1,
                $"this is not YAML. {error.Message} Indent with spaces, and put patterns and signs in single quotes.");
            return empty;
        }

        ProfileNode Next(int depth)
        {
            if (parser.TryConsume<AnchorAlias>(out var alias))
            {
                return anchors.GetValueOrDefault(alias.Value)
                    ?? throw new YamlException(alias.Start, alias.End, $"No '&{alias.Value}' stands before it.");
            }

            var start = parser.Consume<NodeEvent>();
            var node = depth < Deepest
                ? new ProfileNode(file, start.Start.Line, mistakes)
                : throw new YamlException(start.Start, start.End, "It is nested too deeply.");
            node.text = (start as Scalar)?.Value.Normalize();
            node.isBlank = start is Scalar { Value: "", Style: ScalarStyle.Plain };
            (node.items, node.pairs) = (start is SequenceStart ? [] : null, start is MappingStart ? [] : null);
            while (node.items is not null && !parser.TryConsume<SequenceEnd>(out _))
            {
                node.items.Add(Next(depth + 1));
            }

            while (node.pairs is not null && !parser.TryConsume<MappingEnd>(out _))
            {
                node.pairs.Add((Next(depth + 1), Next(depth + 1)));
            }

            return start.Anchor.IsEmpty ? node : anchors[start.Anchor] = node;
        }
    }

    public void Complain(string message) => mistakes.Add(file, line, message);

    /// <summary>The rows of a table whose keys the user chooses.</summary>
    public List<(ProfileNode Key, ProfileNode Value)> Rows()
    {
        if (pairs is null && !isBlank)
        {
            Complain("lines of 'key: value' belong here, with a space after the colon.");
        }

        var seen = new HashSet<string>();
        foreach (var (key, _) in pairs ?? [])
        {
            if (key.Text() == "" || !seen.Add(key.Text()))
            {
                key.Complain(key.Text() == "" ? "a key is empty." : $"'{key.Text()}' is written twice. Keep one.");
            }
        }

        return [.. (pairs ?? []).Where(pair => pair.Key.Text() != "").DistinctBy(pair => pair.Key.Text())];
    }

    /// <summary>The values that are given, by their keys in lower case.</summary>
    public Dictionary<string, ProfileNode> Keys(IReadOnlyList<string> known)
    {
        var values = new Dictionary<string, ProfileNode>();
        foreach (var (key, value) in Rows())
        {
            var name = key.Text().Trim().ToLowerInvariant();
            if (!known.Contains(name))
            {
                key.Complain($"'{key.Text()}' is not a key here. The keys: {string.Join(", ", known)}.");
            }
            else if (!value.isBlank && !values.TryAdd(name, value))
            {
                key.Complain($"'{name}' is written twice. Keep one.");
            }
        }

        return values;
    }

    /// <summary>The items of a list. A lone value is a list of one.</summary>
    public List<ProfileNode> Items() => items ?? [this];

    public string Text()
    {
        if (text is null)
        {
            Complain("a single value belongs here, not a list or keys. Put it in single quotes if it has brackets.");
        }

        return text ?? "";
    }

    public string[] Texts() => [.. Items().Select(item => item.Text())];

    /// <summary>Words as they are said, so with no digits.</summary>
    public string[] Words(bool mayBeEmpty = false)
    {
        foreach (var item in Items().Where(item => item.text is not null))
        {
            if (item.text!.Any(char.IsDigit) || !(item.text!.Any(char.IsLetter) || (mayBeEmpty && !item.isBlank)))
            {
                item.Complain($"'{item.text}' cannot stand in a label. Write the words that are said, in letters.");
            }
        }

        if (items is [])
        {
            Complain("the list is empty. Write the words that are said.");
        }

        return Texts();
    }

    /// <summary>A regular expression, set into a frame in place of its "{0}".</summary>
    public Regex Pattern(string frame = "{0}", RegexOptions options = RegexOptions.None)
    {
        try
        {
            _ = new Regex(Text());
            return new(frame.Replace("{0}", Text()), options | RegexOptions.CultureInvariant, TimeSpan.FromMinutes(1));
        }
        catch (RegexParseException error)
        {
            Complain($"this is not a regular expression. {error.Message}");
            return new("(?!)");
        }
    }
}
