using Mining.Corpus.Cataloguing;

namespace Mining.Corpus.Reviewing;

/// <summary>What a person knows a speaker or a page by. Null where there is no name.</summary>
public sealed class DisplayNames(Catalogue catalogue)
{
    private readonly Database database = catalogue.Database;

    public string? OfSpeaker(int id) => database.First<string>("SELECT name FROM speakers WHERE id = @id", new { id });

    /// <summary>The title that came with the segment's recording: episodes of a feed may share one page.</summary>
    public string? TitleOf(Segment segment) => database.First<string>(
        """
        SELECT title FROM audio CROSS JOIN articles ON articles.audio = audio.address
        WHERE recording = @Recording AND page = @Page AND title <> '' LIMIT 1
        """,
        new { segment.Recording, segment.Page });
}
