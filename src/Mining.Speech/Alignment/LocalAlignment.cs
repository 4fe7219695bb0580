using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Mining.Speech.Decoding;
using Mining.Text.Writing;

namespace Mining.Speech.Alignment;

internal enum Edit : byte { Hit, Substitution, Deletion, Insertion }

/// <summary>
/// One step of an alignment. A deletion has no word of its own and names the next; an insertion likewise the next token.
/// </summary>
internal readonly record struct AlignmentStep(Edit Edit, int Word, int Token);

/// <summary>What an alignment gains and pays. A hit that follows a hit earns the bonus too.</summary>
internal sealed record AlignmentScores(int Substitution, int Deletion, int Insertion, int Hit, int Bonus, int Start)
{
    /// <summary>
    /// The Croatian study used 15, 10 and 3 on the output of a free recogniser, which inserts many words. A search
    /// against the page inserts few, and a cheap insertion would tie passages together across speech that the page lacks.
    /// </summary>
    public static AlignmentScores Default { get; } = new(
        Substitution: 12, Deletion: 10, Insertion: 8, Hit: 8, Bonus: 4, Start: 25);
}

/// <summary>
/// Local alignment (Smith-Waterman) of a hypothesis and an article. Each word of the hypothesis is used once and in order, while
/// a passage may begin at any token. Only cells that beat starting afresh are kept, so the cost follows the hits, not words times
/// tokens.
/// </summary>
internal sealed class LocalAlignment
{
    private const int None = BackpointerTable<Cell>.None;

    // Each link spans from a word to a token.
    private readonly BackpointerTable<Cell> cells = new();
    private readonly AlignmentScores penalties;

    // By the number of tokens that lie behind it: the best open passage after this word, and the last word that hit that token.
    private readonly int[] open;
    private readonly int[] hitBy;
    private readonly List<int> opened = [];
    private int afresh;

    private LocalAlignment(int tokens, AlignmentScores penalties)
    {
        (this.penalties, open, hitBy) = (penalties, new int[tokens + 1], new int[tokens + 1]);
        Array.Fill(hitBy, -1);
    }

    /// <summary>The steps of each passage, from its first hit to its last. The words between passages are insertions.</summary>
    public static List<List<AlignmentStep>> Passages(
        IReadOnlyList<string> words, IReadOnlyList<Token> tokens, AlignmentScores penalties)
    {
        var places = new Dictionary<string, List<int>>();
        for (var token = 0; token < tokens.Count; token++)
        {
            foreach (var reading in tokens[token].Readings)
            {
                (CollectionsMarshal.GetValueRefOrAddDefault(places, reading, out _) ??= []).Add(token);
            }
        }

        var (alignment, row, best) = (new LocalAlignment(tokens.Count, penalties), new List<int>(), None);
        for (var word = 0; word < words.Count; word++)
        {
            best = alignment.Advance(word, CollectionsMarshal.AsSpan(places.GetValueOrDefault(words[word])), row, best);
            if (alignment.cells.IsCrowded)
            {
                alignment.cells.Tidy(linkOf => (best, row) = (linkOf(best), row.ConvertAll(link => linkOf(link))));
            }
        }

        return alignment.TraceBack(best);
    }

    /// <summary>Takes the cells of the open passages past one word, and gives the best cell so far.</summary>
    /// <param name="hits">The tokens that may be read as the word.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Advance(int word, ReadOnlySpan<int> hits, List<int> row, int best)
    {
        var most = cells[best].Word.Score;
        afresh = most - penalties.Start;
        foreach (var token in hits)
        {
            hitBy[token] = word;
        }

        foreach (var from in row)
        {
            var ((score, edit, _), _, token, _) = cells[from];
            token += edit == Edit.Insertion ? 0 : 1;
            var isHit = hitBy[token] == word;
            var gain = isHit ? penalties.Hit + (edit == Edit.Hit ? penalties.Bonus : 0) : -penalties.Substitution;
            Offer(new Cell(score + gain, isHit ? Edit.Hit : Edit.Substitution), word, token, from);
            Offer(new Cell(score - penalties.Insertion, Edit.Insertion), word, token, from);
        }

        foreach (var token in hits)
        {
            Offer(new Cell(afresh + penalties.Hit, Edit.Hit, Opens: true), word, token, best);
        }

        row.Clear();
        foreach (var behind in opened)
        {
            row.Add(open[behind]);
            (best, most) = cells[open[behind]].Word.Score is var own && own > most ? (open[behind], own) : (best, most);
            open[behind] = None;
        }

        opened.Clear();
        return best;
    }

    /// <summary>Keeps a cell, and the deletions that may follow it, as far as each is the best in its place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Offer(Cell cell, int word, int token, int previous)
    {
        var (nextWord, behind) = (word + 1, token + (cell.Edit == Edit.Insertion ? 0 : 1));
        for (; cell.Score > afresh && behind < open.Length; behind++)
        {
            if (open[behind] == None)
            {
                opened.Add(behind);
            }
            else if (cells[open[behind]].Word.Score >= cell.Score)
            {
                return;
            }

            previous = open[behind] = cells.Add(cell, word, token, previous);
            (cell, word, token) = (new Cell(cell.Score - penalties.Deletion, Edit.Deletion), nextWord, behind);
        }
    }

    private List<List<AlignmentStep>> TraceBack(int last)
    {
        var (passages, steps) = (new Stack<List<AlignmentStep>>(), new Stack<AlignmentStep>());
        for (var cell = last; cell != None; cell = cells[cell].Previous)
        {
            var ((_, edit, opens), word, token, _) = cells[cell];
            steps.Push(new AlignmentStep(edit, word, token));
            if (opens)
            {
                passages.Push([.. steps]);
                steps.Clear();
            }
        }

        return [.. passages];
    }

    private readonly record struct Cell(int Score, Edit Edit, bool Opens = false);
}
