using Mining.Speech.Adapting;
using Mining.Speech.Calibrating;
using Mining.Speech.Checking;
using Mining.Speech.Cutting;
using Mining.Speech.Decoding;
using Mining.Speech.Matching;
using Mining.Speech.Speakers;
using Mining.Text;

namespace Mining.Speech;

/// <summary>Decodes one chapter against its page, adapts to the speakers, decodes again and checks each word.</summary>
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
        (this.loudness, this.vocabulary, this.stop) = (loudness, vocabulary, stop);
        garbageCost = GarbageCost.For(hearing.Scores, whole.Graph);
        var heard = whole.Skim(hearing.Scores, garbageCost, stop);
        page = whole.IsLong ? whole.Around(heard) : whole;
        var first = new Passages(heard.Select(CheckedWord.Unchallenged), Strictness.Shipped, Articles.Tokens, page.Graph, loudness);
        var adaptation = Knob.Of("AD", 1) > 0 ? Adaptation.To(first, hearing.Scores.Rows, voices) : null;
        var adapted = adaptation is null ? hearing : new Hearing(adaptation.Of(hearing.Scores), adaptation.Of(hearing.SecondScores));
        Scores = Knob.Of("AD", 2) == 1 ? adapted.Scores : hearing.Scores;
        heard = Knob.Of("AD", 2) != 1 && !whole.IsLong ? heard : PageSearch.Run(Scores, page.Graph, garbageCost, stop);

        var confusions = new Confusions(PhoneStrings.OfKnown(adapted.Scores, heard), vocabulary.Phones.Labels);
        jury = new Jury(adapted, vocabulary.Lexicon, confusions, garbageCost, ReachFrames);
        Passages = Checked(heard, Articles.Tokens, page.Graph);
    }

    public Matrix Scores { get; }

    /// <summary>As much of the page as the passages refer to.</summary>
    public Articles Articles => page.Articles;

    /// <summary>The passages at any strictness.</summary>
    public Func<int, Passages> Passages { get; }

    public Findings Findings(int strictness) => Speech.Findings.Of(Scores, Passages(Strictness.Plain), Passages(strictness));

    /// <summary>Reads the chapter again with errors planted in its page, and counts what gets through.</summary>
    public Trial Try()
    {
        var spoiled = new SpoiledPage(
            Articles.Tokens, Passages(Strictness.Plain).Matches, vocabulary.Planting, new Random(Articles.Tokens.Count));
        var graph = page.Graph with { Tokens = vocabulary.PageOf(spoiled.Tokens).Tokens };
        return PageTrial.Of(Passages, spoiled, Checked(PageSearch.Run(Scores, graph, garbageCost, stop), spoiled.Tokens, graph));
    }

    private Func<int, Passages> Checked(List<HeardWord> heard, IReadOnlyList<Token> tokens, PageGraph graph)
    {
        var (words, levels) = (jury.Check(heard, stop), new Dictionary<int, Passages>());
        return strictness => levels.TryGetValue(strictness, out var found)
            ? found
            : levels[strictness] = new Passages(words, strictness, tokens, graph, loudness);
    }
}
