using System.Numerics.Tensors;
using Mining.Speech.Audio;
using Mining.Speech.Models;
using Mining.Speech.Speakers;

namespace Mining.Speech.Tests.Speakers;

/// <summary>The built-in model on synthetic speech: four sentences of a man, then four of a woman.</summary>
public sealed class VoicesTests : IDisposable
{
    private static readonly Spoken Man = Spoken.Of(Spoken.News[..4], "en-us+m3");
    private static readonly Spoken Woman = Spoken.Of(Spoken.News[4..], "en-us+f2");
    private static readonly Matrix Energies = Filterbank.Of([Man.Samples, Woman.Samples]);

    private static readonly Range[] Sentences =
    [
        .. Man.Sentences.Select(said => Frames(said.Start, said.End)),
        .. Woman.Sentences.Select(said => Frames(Man.Samples.Length + said.Start, Man.Samples.Length + said.End)),
    ];

    private readonly SpeakerEmbeddingModel model = new(null, Device.Cpu);

    private SpeakerEmbeddings Voices => model.Embed([], Energies);

    public void Dispose() => model.Dispose();

    [Fact]
    public void Two_voices_are_two_speakers()
    {
        var speakers = Voices;

        var ids =
            new SpeakerClustering([])
                .Assign([[.. Sentences.Select(frames => new SpeakerSample(speakers.Of(frames), 3, null))]])[0];

        Assert.Equal([0, 0, 0, 0, 4, 4, 4, 4], ids.Select(id => Array.IndexOf(ids, id)));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_one_change_is_found_with_pauses_or_without(bool pauses)
    {
        Range[] words = [.. Sentences.SelectMany(Fifths)];

        Assert.Equal([20], Voices.Changes(words, [.. words.Select((_, i) => pauses && i % 5 == 0)]));
    }

    [Fact]
    public void One_word_holds_no_change() => Assert.Empty(Voices.Changes([Sentences[0]], [true]));

    [Fact]
    public void Blocks_leave_no_seam()
    {
        using var frames = new FrameModel(ModelFile.Voices, Device.Cpu);
        var whole = frames.Run(SpeakerFeatures.Of(SpeakerFeatures.Powers(Energies, 0, 1000 * Features.HopsPerFrame)), 499, 501);

        var across = new FrameEmbeddings(frames, Energies).Sum(499..501);

        Assert.Equal(whole[0].ToArray().Zip(whole[1].ToArray(), (a, b) => a + b), across, (a, b) => Math.Abs(a - b) < 0.01);
    }

    [Fact]
    public void Loudness_does_not_change_a_voice()
    {
        var louder = model.Embed([], Filterbank.Of([[.. Man.Samples.Select(sample => 8 * sample)]]));

        Assert.InRange(TensorPrimitives.Dot<float>(Voices.Of(Sentences[1]), louder.Of(Sentences[1])), 0.99, 1.01);
    }

    private static Range Frames(int start, int end) => (start / Features.FrameSamples)..(end / Features.FrameSamples);

    private static IEnumerable<Range> Fifths(Range frames)
    {
        var (start, length) = (frames.Start.Value, frames.End.Value - frames.Start.Value);
        return Enumerable.Range(0, 5).Select(i => (start + (i * length / 5))..(start + ((i + 1) * length / 5)));
    }
}
