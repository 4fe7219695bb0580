namespace Mining.Corpus.Cataloguing;

/// <summary>An item that a step could not do: the last error, and the attempts of all runs together.</summary>
public sealed record Failure(string Step, string Item, string Error, long Attempts);

/// <summary>What has failed, and has not succeeded since.</summary>
public sealed class Failures
{
    /// <summary>The step whose items are the sources themselves.</summary>
    public const string Open = "source";

    /// <summary>The step whose failures hold addresses back from <see cref="Frontier.Waiting"/>.</summary>
    public const string Crawl = "crawl";

    /// <summary>The step whose failures hold addresses back from <see cref="AudioAddresses.Waiting"/>.</summary>
    public const string Download = "download";

    private readonly Database database;

    internal Failures(Database database) => this.database = database;

    public IReadOnlyList<Failure> All() =>
        database.Query<Failure>("SELECT step, item, error, attempts FROM failures ORDER BY step, item");

    public Failure? Find(string step, string item) => database.First<Failure>(
        "SELECT step, item, error, attempts FROM failures WHERE step = @step AND item = @item", new { step, item });

    public void Record(Failure failure) => database.Execute(
        """
        INSERT INTO failures (step, item, error, attempts) VALUES (@Step, @Item, @Error, @Attempts)
        ON CONFLICT DO UPDATE SET error = @Error, attempts = attempts + @Attempts, due = 0
        """,
        failure);

    public void Clear(string step, string item) =>
        database.Execute("DELETE FROM failures WHERE step = @step AND item = @item", new { step, item });

    /// <summary>Lets every failed item be tried once more. It stays listed until its step succeeds.</summary>
    public void MakeDue() => database.Execute("UPDATE failures SET due = 1");
}
