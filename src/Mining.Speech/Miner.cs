using Mining.Speech.Audio;
using Mining.Speech.Checking;
using Mining.Speech.Cutting;
using Mining.Speech.Decoding;
using Mining.Speech.Matching;
using Mining.Speech.Models;
using Mining.Speech.Speakers;
using Mining.Text;
using Mining.Text.Pronunciation;

namespace Mining.Speech;

/// <summary>Finds the segments of a recording that its articles have words for. Safe to share between threads.</summary>
public sealed class Miner : IDisposable
{
    private readonly AcousticModel model;
    private readonly VoiceModel voiceModel;
    private readonly Pronouncer pronouncer;
    private readonly Lexicon lexicon;

    /// <param name="judges">One acoustic model, or two that take turns.</param>
    /// <param name="device">Where they run.</param>
    /// <param name="pronouncer">The language.</param>
    /// <param name="texts">All the language's text at hand. Its words are the rivals of each label's words.</param>
    public Miner(IReadOnlyList<ModelFile> judges, Device device, Pronouncer pronouncer, IEnumerable<string> texts)
    {
        this.pronouncer = pronouncer;
        model = new AcousticModel(judges, device);
        voiceModel = new VoiceModel(null, device);
        lexicon = Lexicon.Of(texts, pronouncer, model.Phones);
    }

    /// <summary>Decodes, checks, matches and cuts. The segments are in order and never overlap.</summary>
    /// <param name="audio">The recording's file.</param>
    /// <param name="texts">The articles that may hold some of its words.</param>
    /// <param name="firstJudge">See <see cref="AcousticModel.JudgeOf"/>.</param>
    /// <param name="stop">Heeded while the audio is read, heard and searched.</param>
    public IReadOnlyList<Segment> Mine(
        string audio, IReadOnlyList<string> texts, int firstJudge = 0, CancellationToken stop = default)
    {
        var articles = new Articles(texts, pronouncer.Language);
        var energies = Filterbank.Of(AudioFile.Read(audio).TakeWhile(_ => !stop.IsCancellationRequested));
        stop.ThrowIfCancellationRequested();
        var features = Features.Of(energies);
        var words = Decode(model.Posteriors(features, firstJudge, stop), articles, stop);
        var matches = WordAlignment.Passages([.. words.Select(word => word.Text)], articles.Tokens, Penalties.Default)
            .Select(Match.Within).OfType<Match>();

        var voices = voiceModel.Listen(audio, energies, features);
        var cutter = new Cutter(words, Gap.Around(words, features.Rows, new Loudness(energies)), voices.Changes);
        var verdicts = new Verdicts(articles, words);
        return [.. matches.SelectMany(cutter.Cut)
            .Select(piece => verdicts.Judge(piece) with { Voice = voices.Of(piece.Frames) })];
    }

    public void Dispose()
    {
        model.Dispose();
        voiceModel.Dispose();
    }

    private List<HeardWord> Decode(Matrix posteriors, Articles articles, CancellationToken stop)
    {
        var scores = new LabelPrior([posteriors]).Scores(posteriors);
        var page = PageGraph.Of(articles.Tokens, pronouncer, model.Phones);
        var garbageCost = GarbageCost.For(scores, page);
        var heard = PageSearch.Run(scores, page, garbageCost, stop);
        return new RivalCheck(scores, lexicon, garbageCost).Correct(heard);
    }
}
