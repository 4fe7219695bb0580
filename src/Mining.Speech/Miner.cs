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
    private readonly FrameModel voices;
    private readonly Pronouncer pronouncer;
    private readonly Lexicon lexicon;

    /// <param name="judges">One acoustic model, or two that take turns.</param>
    /// <param name="device">Where they run.</param>
    /// <param name="pronouncer">The language.</param>
    /// <param name="texts">All the language's text at hand. Its words are the rivals of each label's words.</param>
    public Miner(IReadOnlyList<ModelFile> judges, Device device, Pronouncer pronouncer, IEnumerable<string> texts)
    {
        (model, this.voices, this.pronouncer) = (new AcousticModel(judges, device), new FrameModel(ModelFile.Voices, device), pronouncer);
        lexicon = Lexicon.Of(texts, pronouncer, model.Phones);
    }

    public void Dispose()
    {
        model.Dispose();
        this.voices.Dispose();
    }

    /// <summary>Decodes, checks, matches and cuts. The segments are in order and never overlap.</summary>
    /// <param name="audio">The recording's file.</param>
    /// <param name="articles">The texts that may hold some of its words.</param>
    /// <param name="firstJudge">See <see cref="AcousticModel.JudgeOf"/>.</param>
    public IReadOnlyList<Segment> Mine(string audio, IReadOnlyList<string> articles, int firstJudge = 0)
    {
        var energies = Filterbank.Of(AudioFile.Read(audio));
        var features = Features.Of(energies);
        var posteriors = model.Posteriors(features, firstJudge);
        return Mine(posteriors, new Loudness(energies), new Voices(this.voices, features), new Articles(articles, this.pronouncer.Language), null);
    }

    internal IReadOnlyList<Segment> Mine(Matrix posteriors, Loudness loudness, Voices voices, Articles articles, Action<float, List<Evidence>, List<HeardWord>, Gap[]>? log)
    {
        var sw = System.Diagnostics.Stopwatch.StartNew();
        var scores = new LabelPrior([posteriors]).Scores(posteriors);
        var page = PageGraph.Of(articles.Tokens, this.pronouncer, model.Phones);
        Tune.T(0, sw);
        var garbageCost = GarbageCost.For(scores, page);
        var check = new RivalCheck(scores, lexicon, garbageCost);
        Tune.T(1, sw);
        var heard = PageSearch.Run(scores, page, garbageCost);
        Tune.T(2, sw);
        var words = check.Correct(heard);
        Tune.T(3, sw);
        var matches = WordAlignment.Passages([.. words.Select(word => word.Text)], articles.Tokens, Penalties.Default)
            .Select(Match.Within).OfType<Match>();

        Gap[] gaps = [.. words.Select(word => word.End).Prepend(0).Zip(words.Select(word => word.Start).Append(scores.Rows), (end, start) => Gap.Between(end, start, loudness))];
        log?.Invoke(garbageCost, check.Log, words, gaps);
        var (cutter, verdicts) = (new Cutter(words, gaps, voices.Differ), new Verdicts(articles, words));
        Segment[] all = [.. matches.SelectMany(cutter.Cut).Select(piece => verdicts.Judge(piece) with { Voice = voices.Of(piece.Frames) })];
        Tune.T(4, sw);
        return all;
    }
}
