using Mining.Speech.Audio;
using Mining.Speech.Decoding;
using Mining.Speech.Models;
using Mining.Text;
using Mining.Text.Pronunciation;

namespace Mining.Speech.Tests.Decoding;

public sealed class RecogniserTests
{
    [Fact]
    public void Words_of_a_later_chunk_have_their_times_in_the_whole_recording()
    {
        const int LaterFrames = 26_000;
        var (english, speech) = (Language.Of("en"), Spoken.Of(Spoken.News[..2]).Samples);
        var words = new LanguageModel(english, [new TextSource("", Spoken.News)], []);
        using var recogniser = new Recogniser(ModelFile.Seed, Device.Cpu, new Pronouncer(english), words, widen: false);
        float[][] audio = [speech, new float[(LaterFrames * Features.FrameSamples) - speech.Length], speech];

        var heard = recogniser.Recognise([() => audio], (_, _) => { })[0].Words.ToLookup(word => word.Start >= LaterFrames);

        Assert.Equal(2, AudioChunk.In(audio).Count());
        var moved = heard[true].Select(word => word with { Start = word.Start - LaterFrames, End = word.End - LaterFrames });
        Assert.InRange(heard[false].Intersect(moved).Count(), 10, int.MaxValue);
    }
}
