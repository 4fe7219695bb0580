using Mining.Corpus.Cataloguing;

namespace Mining.Corpus.Tests.Cataloguing;

public sealed class BacklogTests : CatalogueTest
{
    public BacklogTests()
    {
        foreach (var name in (string[])["a", "b", "c"])
        {
            SavePage($"{name}.html", $"Text {name}", $"{name}.mp3");
            Download($"{name}.mp3", name);
        }
    }

    [Fact]
    public void Only_recordings_that_changed_are_looked_at_again_until_the_key_changes()
    {
        Assert.Equal("abc", LookedAt("key"));
        SavePage("a.html", "Text a", "a.mp3");
        Assert.Equal("", LookedAt("key"));

        SavePage("b.html", "Another text", "b.mp3");
        SavePage("d.html", "Text d", "d.mp3");
        Download("d.mp3", "d");
        Assert.Equal("bd", LookedAt("key"));

        Catalogue.Pages.SaveOptOut(Source, "c.html", "c.html");
        Assert.Equal("c", LookedAt("key"));
        Assert.Equal("abcd", LookedAt("another key"));
    }

    [Fact]
    public void Work_that_was_given_out_stays_until_it_is_done()
    {
        var backlog = new Backlog(Catalogue, "work");
        backlog.Under("key");

        Assert.Equal(["b"], backlog.After("", hash => hash == "b" ? hash : null));
        Assert.Equal("b", LookedAt("key"));
    }

    [Fact]
    public void Counts_and_sums_follow_a_replaced_file_and_a_changed_text()
    {
        var speech = new Measurements<double>(Catalogue, "speech");
        speech.Save(0, "a", "", 1);
        speech.Save(0, "b", "", 20);
        speech.Save(0, "b", "", 300);
        Assert.Equal((301, (3, 30)), (speech.Sum(0), Catalogue.Recordings.Total()));

        Catalogue.Audio.Stamp("b.mp3", "changed");
        SavePage("a.html", "Longer text a", "a.mp3");
        Catalogue.Pages.DropUnusedTexts();

        Assert.Equal((1, (2, 20)), (speech.Sum(0), Catalogue.Recordings.Total()));
        Assert.Equal(["Longer text a", "Text b", "Text c"], Catalogue.Pages.Texts().Order(StringComparer.Ordinal));
        Assert.Equal((25, 3), (new Untranscribed(Catalogue).Letters(), Catalogue.Pages.Count()));
    }

    private string LookedAt(string key)
    {
        var (backlog, seen) = (new Backlog(Catalogue, "work"), "");
        backlog.Under(key);
        Assert.Empty(backlog.After<string>("", hash =>
        {
            seen += hash;
            return null;
        }));
        return seen;
    }
}
