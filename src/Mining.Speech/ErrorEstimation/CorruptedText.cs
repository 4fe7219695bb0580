using Mining.Speech.Alignment;
using Mining.Text.Writing;

namespace Mining.Speech.ErrorEstimation;

/// <summary>
/// A recording's articles with errors injected in the passages that were decoded, and with all else in reverse order: a decoy,
/// in which whatever is found is false, be it a passage or only a word beyond a true passage's edge.
/// </summary>
internal sealed class CorruptedText
{
    // Closer errors would leave no runs between them, and so hide each other.
    private const int LeastSpacing = 7;

    private readonly List<Token> tokens = [];
    private readonly HashSet<int> decoys = [];
    private readonly List<Range> plants = [];

    public CorruptedText(IReadOnlyList<Token> page, IReadOnlyList<TextMatch> matches, ErrorInjector injector, Random random)
    {
        var heard = matches.SelectMany(match => match.Steps).Select(step => step.Token).ToHashSet();
        var hits = matches.SelectMany(match => match.Hits).Select(step => step.Token).ToHashSet();
        var reversed = new Stack<Token>(page.Where((token, index) => !heard.Contains(index) && token.Readings.Count > 0));
        var due = random.Next(LeastSpacing);
        foreach (var (index, token) in page.Index())
        {
            if (!heard.Contains(index) && token.Readings.Count > 0)
            {
                decoys.Add(tokens.Count);
                tokens.Add(token with { Readings = reversed.Pop().Readings });
            }
            else if (hits.Contains(index) && due-- <= 0)
            {
                var corrupted = injector.Corrupt(token, random);
                plants.Add(tokens.Count..(tokens.Count + corrupted.Length));
                tokens.AddRange(corrupted);
                due = random.Next(LeastSpacing, 2 * LeastSpacing);
            }
            else
            {
                tokens.Add(token);
            }
        }
    }

    public IReadOnlyList<Token> Tokens => tokens;

    /// <summary>The tokens that each error put in, which may be none.</summary>
    public IReadOnlyList<Range> Injections => plants;

    public bool IsDecoy(int token) => decoys.Contains(token);
}
