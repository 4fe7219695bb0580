using Mining.Corpus.Cataloguing;
using Mining.Corpus.Reviewing;
using Mining.Corpus.Tests.Cataloguing;

namespace Mining.Corpus.Tests.Reviewing;

public sealed class ChecksTests : CatalogueTest
{
    private readonly ReviewDecisions checks;

    public ChecksTests()
    {
        SavePage("a.html", "the news", "a.mp3");
        Download("a.mp3", "hash");
        checks = new ReviewDecisions(Catalogue);
        Mine(0, At(0, "první věta"), At(1, "doubtful words", Verdict.ToCheck), At(2, "the last one"));
    }

    private string Corpus => string.Join('|', Catalogue.Segments.In("hash").Select(segment => segment.Text));

    [Fact]
    public void A_verdict_outlasts_mining_again_later_rounds_and_starting_over()
    {
        Accept(1, "mended words");
        Assert.Equal("první věta|mended words|the last one", Corpus);

        Mine(0, At(1, "doubtful words"));
        Assert.Equal("mended words", Corpus);
        Mine(1, At(0, "all in one") with { EndSample = 48_000, Words = [] }, At(4, "more"));
        Assert.Equal("mended words|more", Corpus);
        new RoundArchive(Catalogue).Swap("cs", "another seed");
        Mine(0, At(1, "doubtful words"));

        Assert.Equal("mended words", Assert.Single(Catalogue.Segments.Accepted(0)).Text);
        Assert.Equal(new SegmentCounts(1, 0, 0), Catalogue.Segments.Count());
    }

    [Fact]
    public void A_rejected_span_stays_out_whatever_a_model_says()
    {
        checks.Save(RecordingSpan.Of(At(0, "")), At(0, "první věta", Verdict.Rejected));
        Mine(1, At(0, "první věta"));

        Assert.Empty(Catalogue.Segments.Accepted(1));
    }

    [Fact]
    public void Undoing_brings_back_the_verdict_before_and_then_the_models()
    {
        var (first, second) = (Accept(1, "once"), Accept(1, "twice"));
        Assert.Equal("první věta|twice|the last one", Corpus);

        checks.Undo(second);
        Assert.Equal("první věta|once|the last one", Corpus);
        checks.Undo(first);
        Assert.Equal(new SegmentCounts(2, 1, 0), Catalogue.Segments.Count());
        Assert.Throws<CorpusException>(() => checks.Undo(first));
    }

    [Fact]
    public void A_neighbour_gives_up_a_shared_pause_but_goes_if_a_word_is_shared()
    {
        var check = checks.Save(RecordingSpan.Of(At(1, "")), At(1, "wider") with { StartSample = 15_000, EndSample = 36_000 });
        Assert.Equal([(0, 15_000), (15_000, 36_000)], Cuts());

        checks.Undo(check);
        Assert.Equal([(0, 16_000), (16_000, 32_000), (32_000, 48_000)], Cuts());

        IEnumerable<(long, long)> Cuts() => Catalogue.Segments.In("hash").Select(one => (one.StartSample, one.EndSample));
    }

    [Fact]
    public void A_cut_may_not_reach_into_another_verdict()
    {
        Accept(0, "kept");

        Assert.Throws<CorpusException>(() =>
            checks.Save(RecordingSpan.Of(At(1, "")), At(1, "wider") with { StartSample = 15_000 }));
        Assert.Equal("kept|doubtful words|the last one", Corpus);
    }

    [Fact]
    public void A_skipped_segment_leaves_the_queue_in_later_rounds_too_and_may_still_be_accepted()
    {
        checks.Save(RecordingSpan.Of(Assert.Single(checks.Waiting(9))), verdict: null);
        Mine(1, At(1, "doubtful words", Verdict.ToCheck));
        Assert.Empty(checks.Waiting(9));

        Mine(1, At(1, "doubtful words"));
        Assert.Single(Catalogue.Segments.Accepted(1));
    }

    [Fact]
    public void Ordinary_checks_do_not_change_what_the_audit_draws()
    {
        var audits = new Audits(Catalogue);
        var before = audits.Next(9).Select(segment => segment.Text).ToList();
        Accept(0, "mended");
        Accept(1, "won");

        Assert.Equal(2, before.Count);
        Assert.Equal(before, audits.Next(9).Select(segment => segment.Text));
        Assert.Empty(audits.Of(0));
    }

    [Fact]
    public void Totals_and_search_follow_verdicts_and_a_replaced_file()
    {
        Accept(1, "the mended words");
        Assert.Equal(["první věta"], Found(new() { Words = ["prvni"], Source = Source, Tag = Tags.Studio }));
        Assert.Equal(["the mended words"], Found(new() { Words = ["the", "men"], OpenEnded = true, Checked = true }));
        Assert.Empty(Found(new() { Words = ["doubtful"] }));
        Assert.Empty(Found(new() { Tag = "\" OR keys : round0 OR \"" }));
        Assert.Equal(3, Assert.Single(new CorpusTotals(Catalogue).By(Facet.Source)).Seconds);

        Download("a.mp3", "other");
        Assert.Equal(new SegmentCounts(0, 0, 0), Catalogue.Segments.Count());
        Assert.Empty(Found(new()));
        Download("a.mp3", "hash");
        Assert.Equal(3, Found(new() { Verdict = Verdict.Accepted }).Length);
    }

    [Fact]
    public void Names_and_merges_outlast_the_next_grouping_and_a_merge_can_be_taken_back()
    {
        Group(0);
        Catalogue.Speakers.Rename(2, "the presenter");
        Catalogue.Speakers.Merge(2, into: 1);
        Mine(1, At(0, "one"), At(2, "two"));
        Group(1);

        Assert.Equal([1, 1], Catalogue.Segments.Accepted(1).Select(segment => segment.Speaker));
        Assert.Equal("the presenter", Catalogue.Speakers.All()[0].Name);
        Assert.Throws<CorpusException>(() => Catalogue.Speakers.Merge(1, into: 2));
        Catalogue.Speakers.Separate(2);
        Assert.Equal(["two"], Found(new() { Speaker = 2 }));

        void Group(int round) => Catalogue.Speakers.Save(
            Enumerable.Range(1, 2).Select(id => new Speaker { Id = id, Centroid = [id], Weight = 1, Name = "author" }),
            Catalogue.Segments.Accepted(round).Select((segment, i) => (segment.Id, i + 1)));
    }

    [Fact]
    public void Speakers_given_in_several_turns_reach_every_segment()
    {
        Mine(0, [.. Enumerable.Range(0, 2001).Select(second => At(second, "word"))]);

        Catalogue.Speakers.Save(
            [new Speaker { Id = 1, Centroid = [1], Weight = 1 }], Catalogue.Segments.Of(0).Select(segment => (segment.Id, 1)));

        Assert.Equal(2001, Catalogue.Segments.Of(0).Count(segment => segment.Speaker == 1));
    }

    private static Segment At(int second, string text, Verdict verdict = Verdict.Accepted) => new()
    {
        Recording = "hash",
        Page = "a.html",
        StartSample = second * 16_000,
        EndSample = (second + 1) * 16_000,
        Text = text,
        OriginalText = text,
        Verdict = verdict,
        Tags = [Tags.Studio],
        Words = [new LabelWord(text, (second * 16_000) + 3000, (second * 16_000) + 13_000, 1, [])],
    };

    private string[] Found(SegmentFilter filter) =>
        [.. new SegmentSearch(Catalogue).Find(filter, after: 0, count: 9).Select(segment => segment.Text)];

    private long Accept(int second, string text) => checks.Save(RecordingSpan.Of(At(second, text)), At(second, text));

    private void Mine(int round, params Segment[] segments)
    {
        Catalogue.Rounds.Save(new Round { Number = round, ModelKey = "model", Adopted = true, Finished = true });
        Catalogue.Segments.Replace("hash", round, "key", segments);
    }
}
