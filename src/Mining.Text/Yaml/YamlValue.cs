using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Mining.Text.Yaml;

/// <summary>
/// A value of <c>mining.yaml</c> or of a profile. Reading it as what it is not notes an error with its line and gives an empty
/// value, so one pass finds every error. It is built from the parser's events, because the library's own tree stops at the
/// first key that is written twice.
/// </summary>
public sealed class YamlValue(string file, long line, InputErrors errors)
{
    private const int Deepest = 16;

    private string? text;
    private bool isPlain;
    private List<YamlValue>? items;
    private List<(YamlValue Key, YamlValue Value)>? pairs;

    /// <summary>The key that it stands under, for messages.</summary>
    public string Key { get; private set; } = "the file";

    public bool IsMap => pairs is not null;

    public bool IsScalar => text is not null;

    /// <summary>Whether nothing at all is written. An empty string in quotes is something.</summary>
    public bool IsBlank => isPlain && text == "";

    /// <summary>Whether it is blank, white space or YAML's null. A profile does not ask, as "null" is a word.</summary>
    public bool IsNull => text?.Trim() == "" || (isPlain && text is "~" or "null");

    public static YamlValue Parse(string yaml, string file, InputErrors errors)
    {
        var parser = new Parser(new StringReader(yaml));
        var anchors = new Dictionary<AnchorName, YamlValue>();
        var empty = new YamlValue(file, 1, errors) { text = "", isPlain = true };
        try
        {
            parser.Consume<StreamStart>();
            var documents = new List<YamlValue>();
            while (parser.TryConsume<DocumentStart>(out _))
            {
                documents.Add(Next(0));
                parser.Consume<DocumentEnd>();
            }

            documents.RemoveAll(document => document.IsBlank);
            documents.ElementAtOrDefault(1)?.Complain("a second document begins here. Remove the '---'.");
            return documents.FirstOrDefault(empty);
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException)
        {
            // For a tab, the parser names the line on which the map begins.
            var tabbed = Array.FindIndex(yaml.Split('\n'), written => written.TrimStart(' ').StartsWith('\t')) + 1;
            errors.Add(
                file,
                tabbed > 0 && error.Message.Contains("tab") ? tabbed
                    : (error as YamlException)?.Start.Line ?? parser.Current?.End.Line ?? 1,
                $"this is not valid YAML ({error.Message.TrimEnd('.')}). Indent with spaces, and put patterns, signs and a path "
                + "with backslashes in single quotes.");
            return empty;
        }

        YamlValue Next(int depth)
        {
            if (parser.TryConsume<AnchorAlias>(out var alias))
            {
                return anchors.GetValueOrDefault(alias.Value)
                    ?? throw new YamlException(alias.Start, alias.End, $"No '&{alias.Value}' stands before it.");
            }

            var start = parser.Consume<NodeEvent>();
            var node = depth < Deepest
                ? new YamlValue(file, start.Start.Line, errors)
                : throw new YamlException(start.Start, start.End, "It is nested too deeply.");
            (node.text, node.isPlain) = ((start as Scalar)?.Value, start is Scalar { Style: ScalarStyle.Plain });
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

    public void Complain(string message) => errors.Add(file, line, message);

    /// <summary>The rows of a table whose keys the user chooses.</summary>
    public List<(YamlValue Key, YamlValue Value)> Rows()
    {
        if (pairs is null && !IsBlank)
        {
            Complain($"{Key} must hold lines of 'key: value', with a space after the colon.");
        }

        var seen = new HashSet<string>();
        foreach (var (key, _) in pairs ?? [])
        {
            if (key.Text() == "" || !seen.Add(key.Text()))
            {
                key.Complain(key.Text() == "" ? "a key is empty." : $"'{key.Text()}' is set twice. Keep one.");
            }
        }

        return [.. (pairs ?? []).Where(pair => pair.Key.Text() != "").DistinctBy(pair => pair.Key.Text())];
    }

    /// <summary>The values that are given, by their keys in lower case.</summary>
    public Dictionary<string, YamlValue> Keys(IReadOnlyList<string> known)
    {
        var values = new Dictionary<string, YamlValue>();
        foreach (var (key, value) in Rows())
        {
            var name = NameOf(key);
            value.Name(name);
            if (!known.Contains(name))
            {
                // With a slip at its colon a value becomes part of the key, and it may be a secret.
                key.Complain(
                    $"'{key.Text().Trim().Split(':', '=', ' ')[0]}' is not a setting. "
                    + (Nearest(name, known) is { } near
                        ? $"Did you mean '{near}'?"
                        : $"The keys here: {string.Join(", ", known)}."));
            }
            else if (!value.IsBlank && !values.TryAdd(name, value))
            {
                key.Complain($"'{name}' is set twice. Keep one.");
            }
        }

        return values;
    }

    /// <summary>Whether a map has a misspelling of this key, which has its own message already.</summary>
    public bool Misspells(string name) =>
        (pairs ?? []).Select(pair => NameOf(pair.Key)).Any(written => written != name && Nearest(written, [name]) is not null);

    /// <summary>The items of a list. A lone value is a list of one.</summary>
    public List<YamlValue> Items() => items ?? [this];

    public string Text()
    {
        if (text is null)
        {
            Complain($"'{Key}' takes a single value, not a list or keys. Put it in single quotes if it has brackets.");
        }

        return text ?? "";
    }

    /// <summary>The value as read by a function that throws <see cref="InputException"/> for a wrong one.</summary>
    public T? As<T>(Func<string, T?> read)
    {
        try
        {
            return Text() is var written && text is not null ? read(written.Trim()) : default;
        }
        catch (InputException error)
        {
            Complain(error.Message);
            return default;
        }
    }

    /// <summary>The key that a misspelled one was meant to be.</summary>
    private static string? Nearest(string written, IEnumerable<string> keys) => keys
        .Select(key => (Key: key, Edits: EditDistance.Between(written.ToCharArray(), key.ToCharArray())))
        .Where(each => each.Edits <= 2 || (written.Length >= 3 && each.Key.StartsWith(written, StringComparison.Ordinal)))
        .OrderBy(each => each.Edits).Select(each => each.Key).FirstOrDefault();

    private static string NameOf(YamlValue key) => key.Text().Trim().ToLowerInvariant().Replace("license", "licence");

    private void Name(string key)
    {
        Key = key;
        items?.ForEach(item => item.Key = key);
    }
}
