namespace Mining.Corpus.Cataloguing;

/// <summary>As much of a segment as the grouping of speakers needs. Its words would take many times the memory.</summary>
public sealed record VoicedSegment
{
    public long Id { get; init; }

    public required string Recording { get; init; }

    public required string Page { get; init; }

    public long StartSample { get; init; }

    public long EndSample { get; init; }

    public required float[] Voice { get; init; }

    public required IReadOnlyList<string> Tags { get; init; }

    public string? SpeakerMark { get; init; }

    /// <summary>As grouped, whatever a person has merged since.</summary>
    public int? Speaker { get; init; }

    public double Seconds => (double)(EndSample - StartSample) / Core.Recording.SampleRate;
}

/// <summary>Who has been found to speak where, and the other things that the grouping of speakers needs to know.</summary>
public sealed class SpeakerTurns(Catalogue catalogue)
{
    private readonly Database database = catalogue.Database;

    /// <summary>The recordings in which some of <see cref="Of"/> have no speaker yet, so many at a time.</summary>
    public IEnumerable<string[]> Waiting(int round, int most)
    {
        IEnumerable<string> After(string hash, int round) => database.Query<string>(
            """
            SELECT DISTINCT recording FROM segments INDEXED BY segments_without_speaker
            WHERE round = @round AND recording > @hash
              AND speaker IS NULL AND verdict <> 'rejected' AND standing AND length(voice) > 0
            ORDER BY recording LIMIT @most
            """,
            new { round, hash, most });
        string[] Next(string hash) =>
            [.. After(hash, round).Union(After(hash, Segments.CheckedRound)).Order(StringComparer.Ordinal).Take(most)];
        for (var batch = Next(""); batch.Length > 0; batch = Next(batch[^1]))
        {
            yield return batch;
        }
    }

    /// <summary>A recording's segments of a round, and a person's, that have a voice and are not rejected, by time.</summary>
    public IReadOnlyList<VoicedSegment> Of(int round, string recording) => database.Query<VoicedSegment>(
        """
        SELECT id, recording, page, start_sample, end_sample, voice, tags, speaker_mark, coalesce(merged_from, speaker) AS speaker
        FROM segments
        WHERE round IN (@round, @CheckedRound) AND recording = @recording
          AND verdict <> 'rejected' AND standing AND length(voice) > 0
        ORDER BY start_sample
        """,
        new { round, recording, Segments.CheckedRound });

    /// <summary>
    /// The speaker of each of one recording's segments, which stand in order of time: its own, or the one that most of its
    /// span was given to in any round, or null.
    /// </summary>
    public IEnumerable<int?> SpeakersOf(IReadOnlyList<VoicedSegment> segments)
    {
        var turns = segments.FirstOrDefault(segment => segment.Speaker is null) is { } waiting
            ? database.Query<(long Start, long End, int Speaker)>(
                "SELECT start_sample, end_sample, speaker FROM turns WHERE recording = @Recording ORDER BY start_sample",
                new { waiting.Recording })
            : [];
        var passed = 0;
        foreach (var segment in segments)
        {
            var (start, end) = (segment.StartSample, segment.EndSample);
            passed += turns.Skip(passed).TakeWhile(turn => turn.End <= start).Count();
            yield return segment.Speaker ?? turns.Skip(passed).TakeWhile(turn => turn.Start < end)
                .GroupBy(turn => turn.Speaker, turn => Math.Max(0, Math.Min(end, turn.End) - Math.Max(start, turn.Start)))
                .FirstOrDefault(overlaps => 2 * overlaps.Sum() > end - start)?.Key;
        }
    }

    /// <summary>The author that a page names, or null.</summary>
    public string? AuthorOf(string page) =>
        database.First<string>("SELECT min(author) FROM articles WHERE page = @page AND trim(author) <> ''", new { page });

    /// <summary>
    /// Names the model of voices. After another one, it forgets every vector and has all recordings mined again. Ids, names
    /// and turns stay.
    /// </summary>
    public void UseEmbeddingModel(string key)
    {
        if (database.First<string>("SELECT key FROM voice_model") != key)
        {
            database.Execute(
                """
                UPDATE speakers SET centroid = x'', weight = 0;
                UPDATE segments SET voice = x'';
                UPDATE minings SET input_key = '';
                DELETE FROM backlogs;
                DELETE FROM voice_model;
                INSERT INTO voice_model VALUES (@key);
                """,
                new { key });
        }
    }
}
