using Mining.Corpus.Exports;

namespace Mining.Corpus.Tests.Exports;

public sealed class SelectionTests : ExportTest
{
    [Fact]
    public void Overlap_stays_out_unless_it_is_asked_for_and_the_card_counts_it()
    {
        Mine(1, Said(0, 3, Tags.Studio), Said(1, 3, Tags.Studio, Tags.Overlap));

        Assert.Equal(new Share("tagged overlap", 1, 1), Assert.Single(Export().LeftOut));
        Assert.Equal([0], Starts(new()));
        Assert.Equal([0, 1], Starts(new() { WithoutTags = [] }));
    }

    [Fact]
    public void Every_tag_filters_both_ways()
    {
        Mine(1, [.. Tags.All.Select((tag, i) => Said(i, 3, tag))]);

        Assert.All(Tags.All, (tag, i) =>
        {
            Assert.Equal([i], Starts(new() { WithTags = [tag], WithoutTags = [] }));
            Assert.Equal(Enumerable.Range(0, Tags.All.Count).Except([i]), Starts(new() { WithoutTags = [tag] }));
        });
    }

    [Fact]
    public void Bounds_are_inclusive_and_an_unknown_ratio_meets_none()
    {
        Mine(1, Said(0) with { Snr = 5, Confidence = 0.5 }, Said(1) with { Snr = 20, Confidence = 0.9 }, Said(2));

        Assert.Equal([1], Starts(new() { MinSnr = 20 }));
        Assert.Equal([0], Starts(new() { MaxSnr = 5 }));
        Assert.Equal([1, 2], Starts(new() { MinConfidence = 0.9 }));
    }

    [Fact]
    public void Verdicts_and_sources_choose_segments()
    {
        Mine(1, Said(0), Said(1) with { Verdict = Verdict.ToCheck }, Said(2) with { Verdict = Verdict.Rejected });
        Mine(2, Said(3));

        Assert.Equal([0, 3], Starts(new() { Sources = [Source] }));
        Assert.Equal([3], Starts(new() { Sources = [$"{Source}2"] }));
        Assert.Equal([1, 2], Starts(new() { Verdicts = [Verdict.ToCheck, Verdict.Rejected] }));
        Assert.Equal(["to_check", "rejected"], Column("verdict"));
    }

    [Fact]
    public void A_later_recording_never_pushes_a_segment_out_of_a_speakers_cap()
    {
        var capped = new ExportFilter { MaxMinutesPerSpeaker = 2.5 / 60 };
        Mine(9, Said(0, 3, Tags.Overlap), Said(1), Said(2), Said(3), Said(4, speaker: 4));
        Assert.Equal([1, 2, 4], Starts(capped));

        Mine(1, Said(5), Said(6, speaker: 4), Said(7, speaker: 4));
        Assert.Equal([6, 1, 2, 4], Starts(capped));
    }

    [Fact]
    public void Training_is_capped_by_the_same_rule()
    {
        Mine(9, Said(1), Said(2), Said(3));
        Mine(1, Said(5), Said(6, speaker: 4));
        var accepted = Catalogue.Segments.Accepted(0);

        Assert.Equal([6, 1, 2], SpeakerCap.Apply(Catalogue, accepted, 2.5 / 60).Select(kept => kept.StartSample / Second));
        Assert.Equal(accepted, SpeakerCap.Apply(Catalogue, accepted, null));
    }

    private List<int> Starts(ExportFilter filter)
    {
        Export(filter: filter);
        return Lines().ConvertAll(line => (int)(double)line["source_start"]!);
    }
}
