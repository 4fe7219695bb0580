using System.Text.Json;

namespace Mining.Text.Files;

/// <summary>Reads the JSON transcripts of the podcast namespace, and those of recognisers that write "text" for "body".</summary>
internal static class PodcastCues
{
    /// <summary>The cues, or null for a text of another kind.</summary>
    public static IEnumerable<IEnumerable<CaptionLine>>? Of(string text)
    {
        if (!text.AsSpan().TrimStart().StartsWith('{') || !text.Contains("\"segments\"", StringComparison.Ordinal))
        {
            return null;
        }

        // Counted first, since every object is in memory at once.
        if (text.AsSpan().Count('{') > 2 * Captions.MaxCues)
        {
            throw DocumentLimits.Past($"has more than the limit of {Captions.MaxCues} cues");
        }

        try
        {
            return JsonSerializer.Deserialize<Transcript>(text, JsonSerializerOptions.Web)?.Segments?.OfType<Segment>()
                .Select(segment => new[] { new CaptionLine(segment.Speaker?.ToString(), segment.Body ?? segment.Text ?? "") });
        }
        catch (JsonException error)
        {
            throw DocumentLimits.Broken("JSON transcript", error);
        }
    }

    private sealed record Transcript(List<Segment?>? Segments);

    private sealed record Segment(JsonElement? Speaker, string? Body, string? Text);
}
