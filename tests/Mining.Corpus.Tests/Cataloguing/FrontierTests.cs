using Mining.Corpus.Cataloguing;

namespace Mining.Corpus.Tests.Cataloguing;

public sealed class FrontierTests : CatalogueTest
{
    public FrontierTests() => new Revisits(Catalogue).Begin(Source, 9);

    private Frontier Frontier => Catalogue.Frontier;

    [Fact]
    public void A_stopped_crawl_goes_on_and_a_finished_one_starts_over()
    {
        Visit(Source, new FrontierLink("a", 1), new FrontierLink("b", 1));
        Visit("a");
        new Revisits(Catalogue).Begin(Source, 9);
        Assert.Equal([Source, "b"], Frontier.Waiting(Source, 9));

        Visit(Source);
        Visit("b");
        new Revisits(Catalogue).Begin(Source, 9);
        Assert.Equal([Source, "a", "b"], Frontier.Waiting(Source, 9));
    }

    [Fact]
    public void A_failed_address_waits_until_it_is_due_and_its_attempts_add_up()
    {
        Catalogue.Failures.Record(new Failure(Failures.Crawl, Source, "busy", 3));
        Assert.Empty(Frontier.Waiting(Source, 9));

        Catalogue.Failures.MakeDue(Failures.Crawl);
        Assert.Equal([Source], Frontier.Waiting(Source, 9));

        Catalogue.Failures.Record(new Failure(Failures.Crawl, Source, "gone", 1));
        Assert.Equal([new Failure(Failures.Crawl, Source, "gone", 4)], Catalogue.Failures.All());
    }

    [Fact]
    public void New_audio_brings_what_lies_behind_its_list_within_reach()
    {
        Visit(Source, new FrontierLink("list", Frontier.DepthLimit - 1));
        Visit("list", new FrontierLink("story", 1), new FrontierLink("next", 1));
        Visit("next", new FrontierLink("last", 1));
        Visit("story");
        Assert.Empty(Frontier.Waiting(Source, 9));

        Frontier.Reward(Source, "story");
        Assert.Equal(["last"], Frontier.Waiting(Source, 9));
    }

    private void Visit(string address, params FrontierLink[] leads)
    {
        Frontier.Add(Source, address, leads);
        Frontier.MarkVisited(Source, address);
    }
}
