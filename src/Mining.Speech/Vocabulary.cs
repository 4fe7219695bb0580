using Mining.Speech.Calibrating;
using Mining.Speech.Decoding;
using Mining.Text;
using Mining.Text.Pronunciation;

namespace Mining.Speech;

/// <summary>The words of a language's texts, as one set of phones knows them. Safe to share between threads.</summary>
internal sealed class Vocabulary
{
    public Vocabulary(Pronouncer pronouncer, PhoneSet phones, IEnumerable<string> texts)
    {
        (Pronouncer, Phones, Lexicon) = (pronouncer, phones, Lexicon.Of(texts, pronouncer, phones));
        (Planting, SmallEdits) = (new Planting(Lexicon), new SmallEdits(Lexicon));
    }

    public Pronouncer Pronouncer { get; }

    /// <summary>The language, which restores diacritics from these texts.</summary>
    public Language Language => Lexicon.Language;

    public PhoneSet Phones { get; }

    public Lexicon Lexicon { get; }

    public Planting Planting { get; }

    public SmallEdits SmallEdits { get; }

    public PageGraph PageOf(IReadOnlyList<Token> tokens) => PageGraph.Of(tokens, Pronouncer, Phones);
}
