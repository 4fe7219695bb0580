using Mining.Text.Writing;

namespace Mining.Speech.Alignment;

internal enum Edit { Hit, Substitution, Deletion, Insertion }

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
internal static class LocalAlignment
{
    /// <summary>The steps of each passage, from its first hit to its last. The words between passages are insertions.</summary>
    public static List<List<AlignmentStep>> Passages(
        IReadOnlyList<string> words, IReadOnlyList<Token> tokens, AlignmentScores penalties)
    {
        var places = tokens.Index().SelectMany(token => token.Item.Readings, (token, reading) => (reading, token.Index))
            .ToLookup(pair => pair.reading, pair => pair.Index);
        Cell? best = null;

        // The best open passage by the number of tokens that lie behind it.
        var row = new Dictionary<int, Cell>();
        foreach (var (i, word) in words.Index())
        {
            var next = new Dictionary<int, Cell>();
            var afresh = (best?.Score ?? 0) - penalties.Start;

            void Offer(Cell? from, int score, AlignmentStep step, bool opens = false)
            {
                var behind = step.Token + (step.Edit == Edit.Insertion ? 0 : 1);
                if (score > afresh && behind <= tokens.Count && !(next.TryGetValue(behind, out var kept) && kept.Score >= score))
                {
                    var cell = next[behind] = new Cell(score, step, from, opens);
                    Offer(cell, score - penalties.Deletion, new AlignmentStep(Edit.Deletion, i + 1, behind));
                }
            }

            foreach (var (token, cell) in row)
            {
                var isHit = token < tokens.Count && tokens[token].Readings.Contains(word);
                var gain = isHit ? penalties.Hit + (cell.Step.Edit == Edit.Hit ? penalties.Bonus : 0) : -penalties.Substitution;
                Offer(cell, cell.Score + gain, new AlignmentStep(isHit ? Edit.Hit : Edit.Substitution, i, token));
                Offer(cell, cell.Score - penalties.Insertion, new AlignmentStep(Edit.Insertion, i, token));
            }

            foreach (var token in places[word])
            {
                Offer(best, afresh + penalties.Hit, new AlignmentStep(Edit.Hit, i, token), opens: true);
            }

            row = next;
            best = row.Values.Prepend(best).MaxBy(cell => cell?.Score ?? 0);
        }

        return TraceBack(best);
    }

    private static List<List<AlignmentStep>> TraceBack(Cell? last)
    {
        var (passages, steps) = (new Stack<List<AlignmentStep>>(), new Stack<AlignmentStep>());
        for (var cell = last; cell is not null; cell = cell.Previous)
        {
            steps.Push(cell.Step);
            if (cell.Opens)
            {
                passages.Push([.. steps]);
                steps.Clear();
            }
        }

        return [.. passages];
    }

    private sealed record Cell(int Score, AlignmentStep Step, Cell? Previous, bool Opens);
}
