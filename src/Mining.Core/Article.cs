namespace Mining.Core;

/// <summary>A text that belongs to a recording, with the page that gave it and the audio address on that page.</summary>
public sealed record Article(
    string Page, string Audio, string Title, string Author, string Text, string TextHash, string Date = "", string Licence = "")
{
    /// <summary>A text that is in no catalogue.</summary>
    public static Article Of(string text, string page = "") => new(page, "", "", "", text, "");
}
