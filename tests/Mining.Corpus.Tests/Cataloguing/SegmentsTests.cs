using System.Data.Common;
using Mining.Corpus.Cataloguing;
using Mining.Corpus.Exports;

namespace Mining.Corpus.Tests.Cataloguing;

public sealed class SegmentsTests : CatalogueTest
{
    public SegmentsTests()
    {
        SavePage("a.html", "the news", "a.mp3");
        Download("a.mp3", "hash");
    }

    [Fact]
    public void The_corpus_is_the_latest_finished_adopted_round()
    {
        (bool Adopted, bool Finished)[] rounds = [(true, true), (true, true), (false, true), (true, false)];
        foreach (var (number, (adopted, finished)) in rounds.Index())
        {
            Catalogue.Rounds.Save(new Round { Number = number, ModelKey = "model", Adopted = adopted, Finished = finished });
            Catalogue.Segments.Replace("hash", number, "key", [At(number), At(9) with { Verdict = Verdict.ToCheck }]);
        }

        Assert.Equal(1, Catalogue.Rounds.Current()?.Number);
        Assert.Equal(new SegmentCounts(1, 1, 0), Catalogue.Segments.Count());
        var exported = Assert.Single(Catalogue.ToExport());
        Assert.Equal((1, "a.html", "a.mp3"), (exported.StartSample, exported.PageUrl, exported.SourceUrl));
    }

    [Fact]
    public void Mining_again_replaces_the_segments_and_the_key_together_or_not_at_all()
    {
        Catalogue.Segments.Replace("hash", 0, "old", [At(1), At(2)]);
        Catalogue.Segments.Replace("hash", 0, "new", [At(3)]);
        Assert.ThrowsAny<DbException>(() => Catalogue.Segments.Replace("hash", 0, "broken", [At(4), At(-1)]));

        Assert.Equal(3, Assert.Single(Catalogue.Segments.Of(0)).StartSample);
        Assert.True(Catalogue.Segments.IsMined("hash", 0, "new"));
        Assert.False(Catalogue.Segments.IsMined("hash", 0, "old"));
    }

    [Fact]
    public void Voices_verdicts_and_speakers_come_back_as_they_were_saved()
    {
        Catalogue.Segments.Replace("hash", 0, "key", [At(1) with { Voice = [0.5f, -2], Verdict = Verdict.ToCheck }]);
        Catalogue.Speakers.Save([new Speaker { Id = 3, Centroid = [1, 2], Weight = 4 }], [(Catalogue.Segments.Of(0)[0].Id, 3)]);

        var segment = Assert.Single(Catalogue.Segments.Of(0));
        Assert.Equal([0.5f, -2], segment.Voice);
        Assert.Equal((Verdict.ToCheck, "s0003"), (segment.Verdict, Speaker.Label(segment.Speaker)));
        Assert.Equal([1f, 2], Assert.Single(Catalogue.Speakers.All()).Centroid);
    }

    [Fact]
    public void A_round_comes_back_as_it_was_saved_until_it_is_set_aside_with_its_segments()
    {
        var round = new Round { Number = 1, ModelKey = "m", FoldModelsKey = "j", PhoneErrorAfter = 33.5, AcceptedWords = 7 };
        Catalogue.Rounds.Save(round);
        Catalogue.Segments.Replace("hash", 1, "key", [At(1)]);
        Assert.Equal(round, Catalogue.Rounds.Find(1));

        new RoundArchive(Catalogue).Swap("en", "another seed");
        Assert.Empty(Catalogue.Rounds.All());
        Assert.Empty(Catalogue.Segments.Of(1));
    }

    private static Segment At(long start) => new()
    {
        Recording = "hash",
        Page = "a.html",
        StartSample = start,
        EndSample = start + 99,
        Text = "a",
        OriginalText = "A",
    };
}
