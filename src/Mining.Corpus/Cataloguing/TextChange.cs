using System.Text;

namespace Mining.Corpus.Cataloguing;

/// <summary>
/// The passages that one version of a text has lost or gained against another, in any script and whatever their order. A changed
/// word or two, letter case, spacing and punctuation do not count.
/// </summary>
public sealed class TextChange
{
    // A letter is shared if it lies in a shingle that the other text has too.
    private const int ShingleLetters = 12;
    private const int PassageLetters = 20;

    private readonly Letters before;
    private readonly Letters after;

    private TextChange(Letters before, Letters after)
    {
        (this.before, this.after) = (before, after);
        Lost = before.PassagesNotIn(after).Sum(passage => passage.Count);
        Added = after.PassagesNotIn(before).Sum(passage => passage.Count);
    }

    /// <summary>The letters of the passages that only the earlier text has.</summary>
    public int Lost { get; }

    /// <summary>The letters of the passages that only the later text has.</summary>
    public int Added { get; }

    /// <summary>Whether the later text is shorter by a fifth, in whole passages.</summary>
    public bool HasShrunk => 5L * (Lost - Added) > before.Count;

    /// <summary>
    /// Whether the two are versions of one article: they share half of the shorter one, and more than a phrase.
    /// </summary>
    public bool IsSameArticle => before.Count - Lost is > 0 and var shared
        && 2 * shared >= Math.Min(before.Count, after.Count) && shared >= Math.Min(before.Count, 2 * PassageLetters);

    public static TextChange Of(string before, string after) => new(new Letters(before), new Letters(after));

    /// <summary>Whether the earlier text had a phrase, and the later has lost it.</summary>
    public bool Loses(string phrase) =>
        new Letters(phrase) is var letters && letters.PassagesNotIn(after).Any() && !letters.PassagesNotIn(before).Any();

    /// <summary>The lines of the later text that hold an added passage.</summary>
    public string AddedLines()
    {
        var added = after.PassagesNotIn(before).SelectMany(passage => Enumerable.Range(passage.Start, passage.Count))
            .Select(letter => after.Lines[letter]).ToHashSet();
        return string.Join('\n', after.Text.Split('\n').Where((_, line) => added.Contains(line)));
    }

    private sealed class Letters
    {
        private readonly string letters;
        private HashSet<int>? shingles;

        public Letters(string text)
        {
            var (kept, line) = (new StringBuilder(), 0);
            foreach (var letter in Text = text)
            {
                line += letter == '\n' ? 1 : 0;
                if (char.IsLetterOrDigit(letter) || char.IsSurrogate(letter))
                {
                    kept.Append(char.ToLowerInvariant(letter));
                    Lines.Add(line);
                }
            }

            letters = kept.ToString();
        }

        public string Text { get; }

        /// <summary>The line that each letter stands in.</summary>
        public List<int> Lines { get; } = [];

        public int Count => letters.Length;

        /// <summary>A text that is shorter than a passage is one, if the other has none of it.</summary>
        public IEnumerable<(int Start, int Count)> PassagesNotIn(Letters other)
        {
            var (least, sharedUpTo) = (Math.Clamp(Count, 1, PassageLetters), 0);
            if (Count < ShingleLetters && other.letters.Contains(letters, StringComparison.Ordinal))
            {
                yield break;
            }

            other.shingles ??= [.. other.Shingles()];
            foreach (var (at, _) in Shingles().Index().Where(shingle => other.shingles.Contains(shingle.Item)).Append((Count, 0)))
            {
                if (at - sharedUpTo >= least)
                {
                    yield return (sharedUpTo, at - sharedUpTo);
                }

                sharedUpTo = at + ShingleLetters;
            }
        }

        private IEnumerable<int> Shingles() => Enumerable.Range(0, Math.Max(0, Count - ShingleLetters + 1))
            .Select(at => string.GetHashCode(letters.AsSpan(at, ShingleLetters)));
    }
}
