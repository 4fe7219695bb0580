using System.Text.RegularExpressions;
using Mining.Text.Yaml;

namespace Mining.Text.Profiles;

/// <summary>The kinds of value that a profile has.</summary>
internal static class ProfileValues
{
    /// <summary>Lines pasted from a web page have no-break spaces where YAML needs plain ones.</summary>
    public static YamlValue Parse(string yaml, string file, InputErrors errors) =>
        YamlValue.Parse(yaml.Replace('\u00A0', ' ').Normalize(), file, errors);

    public static string[] Texts(this YamlValue node) => [.. node.Items().Select(item => item.Text())];

    /// <summary>Words as they are said, so with no digits.</summary>
    public static string[] Words(this YamlValue node, bool mayBeEmpty = false)
    {
        foreach (var item in node.Items().Where(item => item.IsScalar))
        {
            if (item.Text().Any(char.IsDigit) || !(item.Text().Any(char.IsLetter) || (mayBeEmpty && !item.IsBlank)))
            {
                item.Complain($"'{item.Text()}' cannot stand in a label. Write the words that are said, in letters.");
            }
        }

        if (node.Items() is [])
        {
            node.Complain("the list is empty. Write the words that are said.");
        }

        return node.Texts();
    }

    /// <summary>A regular expression, set into a frame in place of its "{0}".</summary>
    public static Regex Pattern(this YamlValue node, string frame = "{0}", RegexOptions options = RegexOptions.None)
    {
        try
        {
            _ = new Regex(node.Text());
            return new(frame.Replace("{0}", node.Text()), options | RegexOptions.CultureInvariant, TimeSpan.FromMinutes(1));
        }
        catch (RegexParseException error)
        {
            node.Complain($"this is not a regular expression. {error.Message}");
            return new("(?!)");
        }
    }
}
