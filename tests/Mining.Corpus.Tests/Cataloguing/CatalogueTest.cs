using Mining.Corpus.Cataloguing;

namespace Mining.Corpus.Tests.Cataloguing;

/// <summary>Gives each test an empty catalogue.</summary>
public abstract class CatalogueTest : IDisposable
{
    protected const string Source = "http://radio.test/";

    protected CatalogueTest() => Catalogue = Catalogue.Open(Folder["catalogue.db"]);

    protected Catalogue Catalogue { get; }

    private protected TemporaryFolder Folder { get; } = new();

    public void Dispose()
    {
        Catalogue.Dispose();
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    protected void SavePage(string address, string text, params string[] audio) =>
        Catalogue.Pages.Save(Source, address, new CrawledPage(address, "", "", text, audio));

    protected void Download(string address, string hash) => Catalogue.Audio.Downloaded(address, new Recording(hash, 160_000));
}
