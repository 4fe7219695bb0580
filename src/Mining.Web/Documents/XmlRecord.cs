using System.Text;

namespace Mining.Web;

/// <summary>An item of a feed or sitemap, with all the elements inside it as a flat list. Names are in lower case.</summary>
internal sealed record XmlRecord(string Name)
{
    internal List<XmlField> Fields { get; } = [];

    internal IEnumerable<XmlField> Named(params string[] names) =>
        names.SelectMany(name => Fields.Where(field => field.Name == name));

    /// <summary>The text of the first of these elements that has any.</summary>
    internal string Text(params string[] names) =>
        Named(names).Select(field => field.Text).FirstOrDefault(text => text.Length > 0) ?? "";
}

/// <summary>An element with its attributes and its text. XHTML inside it stays in the text as tags.</summary>
internal sealed record XmlField(string Name, Dictionary<string, string> Attributes)
{
    internal StringBuilder Content { get; } = new();

    internal string Text => Content.ToString().Trim();

    internal string? this[string attribute] => Attributes.GetValueOrDefault(attribute);
}
