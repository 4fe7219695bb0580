using Mining.Corpus.Cataloguing;

namespace Mining.Corpus.Tests.Cataloguing;

public sealed class RecordingGroupsTests : CatalogueTest
{
    private const string Other = "http://other.test/";

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_totals_follow_each_change_whether_or_not_a_run_has_added_it(bool updates)
    {
        var groups = new RecordingGroups(Catalogue);
        (double Own, double Other, int Textless) Totals()
        {
            (updates ? groups : null)?.Update();
            var bySource = groups.SecondsBySource();
            Assert.Equal(10.0 * groups.WithoutText().Count, groups.WithoutText().Seconds);
            return (bySource.GetValueOrDefault(Source), bySource.GetValueOrDefault(Other), groups.WithoutText().Count);
        }

        SavePage("a.html", "Text", "a.mp3");
        SavePage("b.html", "", "b.mp3");
        SavePage("c.html", "", "a.mp3");
        Download("a.mp3", "a");
        Download("b.mp3", "b");
        Assert.Equal((20, 0, 1), Totals());
        groups.Update();

        Catalogue.Pages.Save(Other, "d.html", new CrawledPage("d.html", "", "", "More text", ["b.mp3"]));
        Assert.Equal((20, 10, 0), Totals());

        new Forgetting(Catalogue).Forget("a.mp3");
        Assert.Equal((10, 10, 0), Totals());
    }
}
