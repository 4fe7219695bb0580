using Mining.Speech.Adapting;
using Mining.Speech.Calibrating;
using Mining.Speech.Checking;
using Mining.Speech.Cutting;
using Mining.Speech.Decoding;
using Mining.Speech.Matching;
using Mining.Speech.Speakers;
using Mining.Text;

namespace Mining.Speech;

/// <summary>
/// Decodes one recording against its page, adapts to the speakers, decodes again and checks each word. It can then read the
/// recording against another text in just the same way.
/// </summary>
internal sealed class Reader
{
    private const int ReachFrames = 12;

    private readonly Loudness loudness;
    private readonly Vocabulary vocabulary;
    private readonly CancellationToken stop;
    private readonly float garbageCost;
    private readonly Jury jury;

    public Reader(
        Hearing hearing, Loudness loudness, Voices? voices, IReadOnlyList<Token> tokens, Vocabulary vocabulary, CancellationToken stop)
    {
        (this.loudness, this.vocabulary, this.stop) = (loudness, vocabulary, stop);
        var page = vocabulary.PageOf(tokens);
        garbageCost = GarbageCost.For(hearing.Scores, page);
        var heard = PageSearch.Run(hearing.Scores, page, garbageCost, stop);
        var first = new Passages(heard.Select(CheckedWord.Unchallenged), Strictness.Shipped, tokens, page, loudness);
        if (Knob.Of("AD", 1) > 0 && new Adaptation(first, hearing.Scores.Rows, voices) is { IsPossible: true } adaptation)
        {
            hearing = new Hearing(adaptation.Of(hearing.Scores), adaptation.Of(hearing.SecondScores));
            garbageCost = Knob.Of("AG", 0) > 0 ? GarbageCost.For(hearing.Scores, page) : garbageCost;
            heard = PageSearch.Run(hearing.Scores, page, garbageCost, stop);
        }

        var confusions = new Confusions(PhoneStrings.OfKnown(hearing.Scores, heard), vocabulary.Phones.Labels);
        (Scores, jury) = (hearing.Scores, new Jury(hearing, vocabulary.Lexicon, confusions, garbageCost, ReachFrames));
        Passages = Checked(heard, tokens, page);
    }

    public Matrix Scores { get; }

    /// <summary>The passages of the recording's own page, at any strictness.</summary>
    public Func<int, Passages> Passages { get; }

    public Planting Planting => vocabulary.Planting;

    public Func<int, Passages> Read(IReadOnlyList<Token> tokens)
    {
        var page = vocabulary.PageOf(tokens);
        return Checked(PageSearch.Run(Scores, page, garbageCost, stop), tokens, page);
    }

    private Func<int, Passages> Checked(List<HeardWord> heard, IReadOnlyList<Token> tokens, PageGraph page)
    {
        var (words, levels) = (jury.Check(heard, stop), new Dictionary<int, Passages>());
        return strictness => levels.TryGetValue(strictness, out var found)
            ? found
            : levels[strictness] = new Passages(words, strictness, tokens, page, loudness);
    }
}
