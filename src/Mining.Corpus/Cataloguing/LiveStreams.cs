namespace Mining.Corpus.Cataloguing;

/// <summary>How far the recording of each live stream has come.</summary>
public sealed class LiveStreams(Catalogue catalogue)
{
    private readonly Database database = catalogue.Database;

    /// <summary>
    /// Sets how long to record, unless a stopped run has some of its own time left. Null is for a source that is no stream.
    /// </summary>
    public void Begin(string source, double? seconds) => database.Execute(
        seconds is null ? "DELETE FROM streams WHERE source = @source" : """
        INSERT INTO streams VALUES (@source, @seconds, NULL)
        ON CONFLICT DO UPDATE SET seconds_left = iif(seconds_left > 0, min(seconds_left, @seconds), @seconds)
        """,
        new { source, seconds });

    public double SecondsLeft(string source) =>
        database.First<double>("SELECT seconds_left FROM streams WHERE source = @source", new { source });

    /// <summary>When the part began that is not yet in the catalogue, if there is one.</summary>
    public string? PartBegan(string source) =>
        database.First<string>("SELECT part_began FROM streams WHERE source = @source", new { source });

    public void BeginPart(string source, string time) =>
        database.Execute("UPDATE streams SET part_began = @time WHERE source = @source", new { source, time });

    public void EndPart(string source, double secondsLeft) => database.Execute(
        "UPDATE streams SET part_began = NULL, seconds_left = @secondsLeft WHERE source = @source", new { source, secondsLeft });
}
