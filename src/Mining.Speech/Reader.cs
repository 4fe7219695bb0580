using Mining.Speech.Calibrating;
using Mining.Speech.Checking;
using Mining.Speech.Cutting;
using Mining.Speech.Decoding;
using Mining.Speech.Matching;
using Mining.Text;

namespace Mining.Speech;

/// <summary>Decodes one recording against any articles, and checks each word.</summary>
internal sealed class Reader(Hearing hearing, Loudness loudness, Vocabulary vocabulary, CancellationToken stop)
{
    private const int ReachFrames = 12;

    private float? garbageCost;
    private Jury? jury;

    public Hearing Hearing => hearing;

    public Planting Planting => vocabulary.Planting;

    /// <summary>The passages at each strictness. The first articles set the costs, so that later ones are tried alike.</summary>
    public Func<int, Passages> Read(IReadOnlyList<Token> tokens)
    {
        var page = vocabulary.PageOf(tokens);
        garbageCost ??= GarbageCost.For(hearing.Scores, page);
        var heard = PageSearch.Run(hearing.Scores, page, garbageCost.Value, stop);
        jury ??= new Jury(
            hearing, vocabulary.Lexicon, new Confusions(PhoneStrings.OfKnown(hearing.Scores, heard), vocabulary.Phones.Labels),
            garbageCost.Value, ReachFrames);
        var words = jury.Check(heard, stop);
        var levels = new Dictionary<int, Passages>();
        return strictness => levels.TryGetValue(strictness, out var found)
            ? found
            : levels[strictness] = new Passages(words, strictness, tokens, page, loudness);
    }
}
