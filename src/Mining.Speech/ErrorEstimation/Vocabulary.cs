using Mining.Speech.Decoding;

namespace Mining.Speech.ErrorEstimation;

/// <summary>A language's lexicon, and what injects errors from it. Safe to share between threads.</summary>
internal sealed class Vocabulary(Lexicon lexicon)
{
    public Lexicon Lexicon => lexicon;

    public ErrorInjector ErrorInjector { get; } = new(lexicon);

    public SmallEdits SmallEdits { get; } = new(lexicon);
}
