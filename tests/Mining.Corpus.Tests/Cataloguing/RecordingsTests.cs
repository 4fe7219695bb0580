using Mining.Corpus.Cataloguing;

namespace Mining.Corpus.Tests.Cataloguing;

public sealed class RecordingsTests : CatalogueTest
{
    [Theory]
    [InlineData("a", "b")]
    [InlineData("b", "a")]
    public void A_repeat_is_one_recording_under_the_same_page_in_any_order(string first, string second)
    {
        foreach (var name in new[] { first, second })
        {
            SavePage($"{name}.html", "the news", $"{name}.mp3");
            Download($"{name}.mp3", "hash");
        }

        Assert.Single(Catalogue.Recordings.All());
        Assert.Equal("a.mp3", Catalogue.Recordings.AddressOf("hash"));
        Assert.Equal("a.html", Assert.Single(Catalogue.Recordings.ArticlesOf("hash")).Page);
    }

    [Fact]
    public void Pages_with_different_texts_all_belong_to_their_recording()
    {
        SavePage("a.html", "the news", "1.mp3", "2.mp3");
        SavePage("b.html", "the weather", "1.mp3");
        Download("1.mp3", "one");
        Download("2.mp3", "two");

        Assert.Equal(["the news", "the weather"], TextsOf("one"));
        Assert.Equal(["the news"], TextsOf("two"));
    }

    [Fact]
    public void A_page_that_moves_on_leaves_its_old_text_with_its_old_recording()
    {
        SavePage("latest.html", "monday", "1.mp3");
        Download("1.mp3", "one");
        SavePage("latest.html", "tuesday", "2.mp3");
        Catalogue.Pages.DropUnusedTexts();

        Assert.Equal(["monday"], TextsOf("one"));
    }

    [Fact]
    public void A_corrected_page_replaces_its_text_and_forgets_its_dead_link()
    {
        SavePage("a.html", "teh news", "1.mp3", "dead.mp3");
        Download("1.mp3", "one");
        Catalogue.Failures.Record(new Failure(Failures.Download, "dead.mp3", "404", 1));
        SavePage("a.html", "the news", "1.mp3");
        Catalogue.Pages.DropUnusedTexts();

        Assert.Equal(["the news"], TextsOf("one"));
        Assert.Equal(["the news"], Catalogue.Pages.Texts());
        Assert.Empty(Catalogue.Failures.All());
    }

    private IEnumerable<string> TextsOf(string hash) => Catalogue.Recordings.ArticlesOf(hash).Select(article => article.Text);
}
