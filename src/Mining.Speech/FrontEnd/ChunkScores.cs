using Mining.Speech.Audio;
using Mining.Speech.Decoding;
using Mining.Speech.Models;

namespace Mining.Speech.FrontEnd;

/// <summary>A chunk's scores: the first model's for all its speech, and the second model's where they are asked for.</summary>
internal sealed class ChunkScores
{
    private readonly ModelEnsemble ensemble;
    private readonly IEnumerable<float[]> blocks;
    private readonly IReadOnlyList<Range> speech;
    private readonly int lead, fold;
    private readonly CancellationToken stop;
    private readonly FeatureView features;

    /// <summary>Runs the first model. Silence fills its first turn up, so the folds change as in the whole recording.</summary>
    public ChunkScores(
        ModelEnsemble ensemble, AudioChunk chunk, Matrix energies, IReadOnlyList<Range> speech, int firstFold,
        CancellationToken stop)
    {
        (this.ensemble, this.speech, this.stop) = (ensemble, speech, stop);
        lead = (int)(chunk.Start / Features.FrameSamples % AcousticModel.TurnFrames);
        fold = AcousticModel.FoldOf(chunk.Start, firstFold);
        features = FeatureView.Of(energies, lead);
        blocks = Enumerable.Repeat(new float[Features.FrameSamples], lead).Concat(chunk.Blocks);
        Posteriors = Trimmed(ensemble.First(features, blocks, Padded(speech), fold, stop));
        Primary = new LabelPrior([Posteriors]).Scores(Posteriors);
    }

    /// <summary>The first model's log posteriors.</summary>
    public Matrix Posteriors { get; }

    public Matrix Primary { get; }

    /// <summary>The second model's scores in some ranges, and the first one's elsewhere.</summary>
    public Matrix SecondaryIn(IReadOnlyList<Range> wanted)
    {
        var ranges =
            from own in speech
            from other in wanted
            let range = Math.Max(own.Start.Value, other.Start.Value)..Math.Min(own.End.Value, other.End.Value)
            where range.Start.Value < range.End.Value
            select range;
        var posteriors = ensemble.Second(features, blocks, Padded(ranges), fold, stop);
        if (posteriors is null)
        {
            return Primary;
        }

        posteriors = Trimmed(posteriors);
        var scores = ensemble.InFirstPhones(new LabelPrior([posteriors]).Scores(posteriors));
        foreach (var (from, to) in wanted.Select(range => range.End.Value).Prepend(0)
            .Zip(wanted.Select(range => range.Start.Value).Append(scores.Rows)))
        {
            Primary.Slice(from, to).CopyTo(scores.Slice(from, to));
        }

        return scores;
    }

    private List<Range> Padded(IEnumerable<Range> ranges) =>
        [.. ranges.Select(range => (range.Start.Value + lead)..(range.End.Value + lead))];

    private Matrix Trimmed(Matrix heard) => lead == 0 ? heard : new(heard.Slice(lead, heard.Rows).ToArray(), heard.Columns);
}
