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

        new OptOuts(Catalogue).Begin(Source, "c.html", "c.html");
        Assert.Equal("abd", LookedAt("third key"));
        new OptOuts(Catalogue).End("c.html", "c.html", restores: true);
        Assert.Equal("c", LookedAt("third key"));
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
    public void A_night_tries_a_bounded_number_of_failures_and_each_has_its_turn()
    {
        string Night()
        {
            Catalogue.Failures.MakeDue(Failures.Download, most: 2);
            var due = Catalogue.Failures.All()
                .Where(failure => !Catalogue.Failures.HoldsBack(failure.Step, failure.Item)).ToList();
            due.ForEach(failure => Catalogue.Failures.Record(failure with { Attempts = 1 }));
            return string.Concat(due.Select(failure => failure.Item));
        }

        foreach (var name in (string[])["a", "b", "c", "d"])
        {
            Catalogue.Failures.Record(new Failure(Failures.Download, name, "gone", 1));
        }

        Assert.Equal(["ab", "cd", "ab"], [Night(), Night(), Night()]);
        Assert.Equal(4, Catalogue.Failures.Count());
    }

    [Fact]
    public void A_measurement_of_nothing_counts_as_made_and_is_not_read_again()
    {
        var trials = new Measurements<string>(Catalogue, "trial");
        trials.Save(0, "a", "key", "found");
        trials.Save(0, "b", "key", null);

        Assert.True(trials.Has(0, "b", "key"));
        Assert.Equal(["found"], trials.Of(0));
    }

    [Fact]
    public void Counts_and_sums_follow_a_replaced_file_and_a_changed_text()
    {
        var speech = new Measurements<double>(Catalogue, "speech");
        speech.Save(0, "a", "", 1);
        speech.Save(0, "b", "", 20);
        speech.Save(0, "b", "", 300);
        Assert.Equal((301, (3, 30)), (speech.Sum(0), Catalogue.Recordings.Total()));

        Download("b.mp3", "c");
        SavePage("a.html", "Longer text a", "a.mp3");
        Catalogue.Pages.DropUnusedTexts();

        Assert.Equal((1, (2, 20)), (speech.Sum(0), Catalogue.Recordings.Total()));
        Assert.Equal(["Longer text a", "Text b", "Text c"], Catalogue.Pages.Texts().Order(StringComparer.Ordinal));
        Assert.Equal((25, 3), (Catalogue.Pages.Letters(), Catalogue.Pages.Count()));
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
