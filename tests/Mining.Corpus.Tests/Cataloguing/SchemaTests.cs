using Mining.Corpus.Cataloguing;

namespace Mining.Corpus.Tests.Cataloguing;

public sealed class SchemaTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_new_catalogue_has_a_write_ahead_log_and_opens_again()
    {
        Catalogue.Open(folder["c.db"]).Dispose();
        Catalogue.Open(folder["c.db"]).Dispose();

        using var database = new Database(folder["c.db"]);
        Assert.Equal("wal", database.First<string>("PRAGMA journal_mode"));
    }

    [Fact]
    public void A_newer_catalogue_is_refused()
    {
        using var database = new Database(folder["c.db"]);
        database.Execute("PRAGMA user_version = 999");

        Assert.Contains("Update Mining", Assert.Throws<CorpusException>(() => Catalogue.Open(folder["c.db"])).Message);
    }

    [Fact]
    public void A_file_that_is_no_database_is_named()
    {
        var path = folder.Write("c.db", new string('x', 500));

        Assert.Contains(path, Assert.Throws<CorpusException>(() => Catalogue.Open(path)).Message);
    }
}
