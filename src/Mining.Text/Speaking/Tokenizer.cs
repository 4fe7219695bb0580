using Mining.Text.Profiles;
using Mining.Text.Writing;

namespace Mining.Text.Speaking;

/// <summary>Finds what a reader would say in a text, and gives each token its place, its readings and its speaker.</summary>
internal sealed class Tokenizer(LabelSpelling spelling, SpokenForm spoken)
{
    public IReadOnlyList<Token> Read(VisibleText text)
    {
        var marks = SpeakerMarks.In(text);
        var shape = spelling.WithApostrophes(text, Without(marks, text.Shape));
        var pieces = spoken.Pieces(text, shape);
        var inTextScript = spelling.ToScriptOf(text.Text);
        var tokens = new List<Token>(pieces.Count);
        var turns = new Queue<SpeakerMark>(marks);
        string? speaker = null;
        var opening = pieces.Count > 0 ? new TokenSeparator(shape[..pieces[0].Index], null).Opening : 0;
        var at = 0;

        void Add(int count, IReadOnlyList<string> readings, bool ownsDot, bool isWord = false)
        {
            var (first, last) = (pieces[at], pieces[at + count - 1]);
            while (turns.TryPeek(out var turn) && turn.End <= first.Index)
            {
                speaker = turns.Dequeue().Name ?? speaker;
            }

            var gap = last.Gap;
            var (start, end) = text.InOriginal(first.Index - opening, last.Index + last.Text.Length + gap.Closing);
            var pause = ownsDot && gap.Break == TextBreak.Sentence ? TextBreak.Clause : gap.Break;
            tokens.Add(new(start, end, readings, pause) { Speaker = speaker, IsWord = isWord && readings.Count > 0 });
            opening = Math.Min(gap.Opening, gap.Text.Length - gap.Closing);
            at += count;
        }

        while (at < pieces.Count)
        {
            var pronunciations = spoken.At(pieces, at);
            if (pronunciations is null)
            {
                Add(1, pieces[at].Label == "" ? [] : [pieces[at].Label], ownsDot: false, isWord: true);
            }

            foreach (var saying in pronunciations ?? [])
            {
                Add(saying.Count, [.. spoken.AsLabels(saying.Readings).Select(inTextScript)], saying.OwnsDot);
            }
        }

        return tokens;
    }

    /// <summary>Each mark becomes the end of a paragraph, and all else keeps its place.</summary>
    private static string Without(IReadOnlyList<SpeakerMark> marks, string shape)
    {
        var characters = shape.ToCharArray();
        foreach (var mark in marks)
        {
            characters.AsSpan(mark.Start..mark.End).Fill('\u2029');
        }

        // Captions mark a new speaker with ">>", with or without a name.
        return new string(characters).Replace(">>>", "\u2029  ").Replace(">>", "\u2029 ");
    }
}
