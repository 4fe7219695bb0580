using Mining.Pipeline.Mine;
using Mining.Speech;
using Mining.Speech.Audio;
using Mining.Speech.FrontEnd;
using Mining.Speech.Models;
using Mining.Text;
using Mining.Text.Pronunciation;

namespace Mining.Pipeline.Tests.Mine;

/// <summary>The built-in seed on synthetic speech, from the audio file to the segments.</summary>
public sealed class RecordingMinerTests
{
    private static readonly Spoken Bulletin = Spoken.Of(Spoken.News);
    private static readonly string Transcript = string.Join(". ", Spoken.News) + ".";

    [Fact]
    public void A_true_transcript_is_labelled() => Assert.True(Words(Accepted(Transcript)) >= 0.7 * Transcript.Split(' ').Length);

    [Fact]
    public void A_label_is_spoken_form_and_keeps_the_pages_spelling_beside_it()
    {
        var segment = Accepted(Transcript.Replace("three days", "3 DAYS,", StringComparison.Ordinal))[0];

        Assert.Contains("after three days of storm", segment.Text, StringComparison.Ordinal);
        Assert.Contains("after 3 DAYS, of storm.", segment.OriginalText, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("new bridge", "new expensive bridge", "expensive")]
    [InlineData("new bridge", "new hospital", "hospital")]
    [InlineData("the northern river", "the river", "across the river")]
    [InlineData("new bridge", "new €5 bridge", "new bridge")]
    public void Words_that_the_page_changed_are_not_in_an_accepted_label(string said, string written, string wrong)
    {
        var segments = Mine(Transcript.Replace(said, written, StringComparison.Ordinal));

        Assert.DoesNotContain(
            segments, segment => segment.Verdict == Verdict.Accepted && segment.Text.Contains(wrong, StringComparison.Ordinal));
        Assert.Contains(segments, segment => segment.Verdict != Verdict.Accepted && segment.Reason.Length > 0);
        Assert.Contains(segments, segment => segment.Verdict == Verdict.Accepted);
    }

    [Fact]
    public void Quotations_out_of_order_hold_their_own_speech_and_no_other()
    {
        var segments = Accepted($"{Spoken.News[5]}.\nNobody in the village could remember a colder winter.\n{Spoken.News[3]}.");

        Assert.Equal([Spoken.News[3], Spoken.News[5]], segments.Select(segment => segment.Text));
        Assert.All(segments, segment => Assert.Equal(segment.Text, Bulletin.SaidIn(segment.StartSample, segment.EndSample)));
    }

    [Theory]
    [InlineData("Nobody in the village could remember a colder winter, and the price of wood doubled within a week.")]
    [InlineData("£ 3x4")]
    [InlineData("")]
    public void A_page_about_something_else_gives_nothing(string page) => Assert.Empty(Accepted(page));

    [Fact]
    public void Each_label_names_the_article_that_it_comes_from() =>
        Assert.Equal(["page 1", "page 0"], Accepted(Spoken.News[5], Spoken.News[3]).Select(segment => segment.Page));

    [Theory]
    [InlineData("snow a small")]
    [InlineData("yesterday another small")]
    public void No_segment_holds_two_speakers_whether_or_not_the_page_is_right_where_they_change(string written)
    {
        var (man, woman) = (Spoken.Of(Spoken.News[3..4], "en-us+m3"), Spoken.Of(Spoken.News[4..5], "en-us+f2"));
        var page = $"{Spoken.News[3]} {Spoken.News[4]}".Replace("snow a small", written, StringComparison.Ordinal);
        var (ends, begins) = (man.Sentences[0].End, man.Samples.Length + woman.Sentences[0].Start);

        var segments = Mine(new Spoken([.. man.Samples, .. woman.Samples], []), [page]);

        Assert.Contains(segments, segment => segment.StartSample < ends);
        Assert.Contains(segments, segment => segment.EndSample > begins);
        Assert.DoesNotContain(segments, segment => segment.StartSample < ends && segment.EndSample > begins);
    }

    [Fact]
    public void Speaker_marks_part_segments_of_one_voice_and_are_in_no_label() => Assert.Equal(
        [("ANNA", Spoken.News[3]), ("BORIS", Spoken.News[4])],
        Accepted($"ANNA: {Spoken.News[3]}.\nBORIS: {Spoken.News[4]}.").Select(segment => (segment.SpeakerMark!, segment.Text)));

    [Theory]
    [InlineData(100)]
    [InlineData(80_000)]
    public void Silence_of_any_length_gives_nothing(int samples) =>
        Assert.Empty(Mine(new Spoken(new float[samples], []), [Transcript]));

    [Fact]
    public void Times_in_a_later_chunk_count_from_the_start_of_the_recording()
    {
        const int Later = 13 * 60 * AudioFile.Rate;
        var speech = new Spoken(
            [.. new float[Later], .. Bulletin.Samples],
            [.. Bulletin.Sentences.Select(said => (said.Text, said.Start + Later, said.End + Later))]);

        var segment = Assert.Single(Mine(speech, [Spoken.News[3]]));

        Assert.Equal(Spoken.News[3], speech.SaidIn(segment.StartSample, segment.EndSample));
        Assert.All(segment.Words.SelectMany(word => word.Phones), phone =>
            Assert.InRange(phone.Start, segment.StartSample, segment.EndSample));
    }

    [Fact]
    public void A_cancelled_miner_gives_no_partial_result()
    {
        using var folder = new TemporaryFolder();
        using var miner = new RecordingMiner(
            MinerModels.Of(ModelFile.Seed), Device.Cpu, new Pronouncer(Language.Of("en")), [Transcript]);
        var audio = folder.Write("news.wav", Bulletin.ToWav());

        Assert.Throws<OperationCanceledException>(() =>
            miner.Mine(AudioFile.Read(audio), [Article.Of(Transcript)], stop: new CancellationToken(true)));
    }

    private static int Words(IEnumerable<Segment> segments) => segments.Sum(segment => segment.Text.Split(' ').Length);

    private static List<Segment> Accepted(params string[] pages) =>
        [.. Mine(pages).Where(segment => segment.Verdict == Verdict.Accepted)];

    private static IReadOnlyList<Segment> Mine(params string[] pages) => Mine(Bulletin, pages);

    private static IReadOnlyList<Segment> Mine(Spoken speech, string[] pages)
    {
        using var folder = new TemporaryFolder();
        using var miner = new RecordingMiner(
            MinerModels.Of(ModelFile.Seed), Device.Cpu, new Pronouncer(Language.Of("en")), pages);
        var segments = miner.Mine(
            AudioFile.Read(folder.Write("news.wav", speech.ToWav())),
            [.. pages.Select((text, i) => Article.Of(text, $"page {i}"))], Strictness.Default)
            .Segments(Strictness.Default);
        Assert.All(segments.Zip(segments.Skip(1)), pair => Assert.True(pair.First.EndSample <= pair.Second.StartSample));
        return segments;
    }
}
