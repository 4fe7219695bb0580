using Mining.Speech.Adapting;
using Mining.Speech.Calibrating;
using Mining.Speech.Checking;
using Mining.Speech.Cutting;
using Mining.Speech.Decoding;
using Mining.Speech.Matching;
using Mining.Speech.Speakers;
using Mining.Text;
using Mining.Text.Pronunciation;

namespace Mining.Speech;

/// <summary>Decodes one chapter against its page, adapts to the speakers, and checks each word.</summary>
internal sealed class Reader
{
    private const int ReachFrames = 12;

    private readonly Loudness loudness;
    private readonly Vocabulary vocabulary;
    private readonly CancellationToken stop;
    private readonly float garbageCost;
    private readonly Page page;
    private readonly Jury jury;

    public Reader(Hearing hearing, Loudness loudness, Voices? voices, Page whole, Vocabulary vocabulary, CancellationToken stop)
    {
        (Scores, this.loudness, this.vocabulary, this.stop) = (hearing.Scores, loudness, vocabulary, stop);
        garbageCost = GarbageCost.For(Scores, whole.Decoy);
        Laps.End("decoys");
        var heard = whole.Skim(Scores, garbageCost, stop);
        page = whole.IsLong ? whole.Around(heard) : whole;
        heard = whole.IsLong ? PageSearch.Run(Scores, page.Graph, garbageCost, stop) : heard;
        Laps.End("searching the page");

        // The search keeps the first scores. Adapted ones hear words in laughs and breaths, and place cuts worse.
        var first = new Passages(
            heard.Select(CheckedWord.Unchallenged), Strictness.Shipped, Articles.Tokens, page.Graph, loudness);
        var adapted = Adaptation.To(first, Scores.Rows, voices) is { } adaptation
            ? new Hearing(adaptation.Of(hearing.Scores), adaptation.Of(hearing.SecondScores))
            : hearing;
        Laps.End("voices and adaptation");
        var confusions = new Confusions(PhoneStrings.OfKnown(adapted.Scores, heard), vocabulary.Phones.Labels);
        jury = new Jury(adapted, loudness, vocabulary.Lexicon, confusions, garbageCost, ReachFrames);
        Words = jury.Check(heard, stop);
        Passages = AtAnyStrictness(Words, Articles.Tokens, page.Graph);
        Laps.End("checking rivals");
    }

    public Matrix Scores { get; }

    /// <summary>The hypothesis with each word's rivals.</summary>
    public IReadOnlyList<CheckedWord> Words { get; }

    /// <summary>As much of the page as the passages refer to.</summary>
    public Articles Articles => page.Articles;

    /// <summary>The passages at any strictness.</summary>
    public Func<int, Passages> Passages { get; }

    public Findings Findings(int strictness) => Speech.Findings.Of(Scores, Passages(Strictness.Plain), Passages(strictness));

    /// <summary>What the next round may train on. Its samples count from the origin.</summary>
    public List<TrainingSpan> TrainingSpans(long origin) =>
        new TrainingSpans(Passages(Strictness.Plain), page.Graph, loudness).From(origin);

    /// <summary>Reads the chapter again, so many times, with errors planted in its page, and counts what gets through.</summary>
    public Trial Try(int times = 1) =>
        Trial.OfRepeats([.. Enumerable.Range(0, times).Select(time => Try(new Random(Articles.Tokens.Count + time)))]) with
        {
            SmallEdits = SmallEditTrial.Of(Words, jury, vocabulary, stop),
            MissesTones = vocabulary.Lexicon.Tones.Length == 0 && 10 * Words.Count(
                each => each.Word.Saying?.Phones.Any(phones => phones.Any(Articulation.IsTone)) == true) > Words.Count,
        };

    private Trial Try(Random random)
    {
        var spoiled = new SpoiledPage(Articles.Tokens, Passages(Strictness.Plain).Matches, vocabulary.Planting, random);
        var graph = page.Graph with { Tokens = vocabulary.PageOf(spoiled.Tokens).Tokens };
        var heard = jury.Check(PageSearch.Run(Scores, graph, garbageCost, stop), stop);
        return PageTrial.Of(Passages, spoiled, AtAnyStrictness(heard, spoiled.Tokens, graph));
    }

    private Func<int, Passages> AtAnyStrictness(IReadOnlyList<CheckedWord> words, IReadOnlyList<Token> tokens, PageGraph graph)
    {
        var levels = new Dictionary<int, Passages>();
        return strictness => levels.TryGetValue(strictness, out var found)
            ? found
            : levels[strictness] = new Passages(words, strictness, tokens, graph, loudness);
    }
}
