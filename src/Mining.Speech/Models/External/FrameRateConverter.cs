using Mining.Text.Pronunciation;

namespace Mining.Speech.Models.External;

/// <summary>
/// Turns another model's outputs into single phones or letters at our frame rate, so that every search and check serves it
/// unchanged. A subword is spelled out over several frames, and a word is found however the model chose to split it.
/// </summary>
internal sealed class FrameRateConverter
{
    // A label this likely needs a frame of its own. Any other row shares the frame that it falls in.
    private const float Audible = 0.25f;
    private const float Repeated = 0.01f;
    private const float Plausible = 1e-3f;
    private const float Floor = 1e-6f;

    // What each label has in a frame that the model has no output for.
    private const float Unasked = 1e-4f;

    private readonly int labels;
    private readonly double pace;
    private readonly int[] silent;
    private readonly int[] masked;
    private readonly (int Token, int[] Slots)[] spoken;

    /// <param name="spellings">Each token's labels: none for a blank, null for a masked token.</param>
    /// <param name="labels">How many there are, with the blank.</param>
    /// <param name="pace">Our frames to one of the model's.</param>
    public FrameRateConverter(int[]?[] spellings, int labels, double pace)
    {
        var byLength = spellings.Index().ToLookup(token => token.Item is null ? -1 : Math.Sign(token.Item.Length));
        (this.labels, this.pace) = (labels, pace);
        (masked, silent) = ([.. byLength[-1].Select(token => token.Index)], [.. byLength[0].Select(token => token.Index)]);

        // CTC needs a blank between two equal labels.
        spoken =
        [
            .. byLength[1].Select(token => (token.Index, token.Item!
                .SelectMany((label, at) => at > 0 && token.Item![at - 1] == label ? [PhoneSet.Blank, label] : (int[])[label])
                .ToArray())),
        ];
    }

    /// <summary>The log posteriors of so many of our frames.</summary>
    public Matrix Of(Matrix logits, int frames)
    {
        var rows = SpelledOut(Emissions(logits)).ToList();
        Place(rows, frames);
        var result = new Matrix(frames, labels);
        Array.Fill(result.Values, Unasked);
        var isFilled = new bool[frames];
        foreach (var row in frames > 0 ? rows : [])
        {
            var frame = Math.Clamp(row.Frame, 0, frames - 1);
            (isFilled[frame] ? Together(result[frame], row.Shares) : row.Shares).CopyTo(result[frame]);
            isFilled[frame] = true;
        }

        for (var frame = 0; frame < frames; frame++)
        {
            result[frame][PhoneSet.Blank] = isFilled[frame] ? result[frame][PhoneSet.Blank] : 1;
        }

        TensorPrimitives.Log(result.Values, result.Values);
        return result;
    }

    /// <summary>What two frames say as one, given that they say at most one thing. The blank comes first.</summary>
    private static float[] Together(ReadOnlySpan<float> a, ReadOnlySpan<float> b)
    {
        var both = new float[a.Length];
        for (var i = 0; i < both.Length; i++)
        {
            both[i] = (a[i] * b[i]) + (i == 0 ? 0 : (a[i] * b[0]) + (a[0] * b[i]));
        }

        TensorPrimitives.Divide(both, TensorPrimitives.Sum<float>(both), both);
        return both;
    }

    /// <summary>
    /// Gives each sound a frame of its own, as near its time as the others allow, and then the other rows theirs.
    /// </summary>
    private static void Place(List<Row> rows, int frames)
    {
        var sounds = rows.FindAll(row => row.IsAudible && !row.Continues);
        var (offsets, blocks) = (new int[sounds.Count], new List<(double Sum, int Count)>());
        foreach (var (i, sound) in sounds.Index())
        {
            // Isotonic regression: sounds that crowd each other move as a block, to the mean of what they ask for.
            offsets[i] = i == 0 ? 0 : offsets[i - 1] + Spacing(sounds[i - 1], sound);
            var block = (Sum: sound.Time - offsets[i], Count: 1);
            for (; blocks.Count > 0
                && blocks[^1].Sum / blocks[^1].Count > block.Sum / block.Count; blocks.RemoveAt(blocks.Count - 1))
            {
                block = (block.Sum + blocks[^1].Sum, block.Count + blocks[^1].Count);
            }

            blocks.Add(block);
        }

        foreach (var (i, level) in blocks.SelectMany(block => Enumerable.Repeat(block.Sum / block.Count, block.Count)).Index())
        {
            sounds[i].Frame = offsets[i] + Math.Max(0, Math.Min(Nearest(level), frames - 1 - offsets[^1]));
        }

        var (next, held) = (0, -1);
        foreach (var row in rows)
        {
            var following = sounds.ElementAtOrDefault(next);
            if (row == following)
            {
                (next, held) = (next + 1, row.Frame);
            }
            else if (row.Continues)
            {
                var last = following is null ? int.MaxValue : following.Frame - Spacing(row, following);
                row.Frame = held = Math.Clamp(Nearest(row.Time), held, Math.Max(held, Math.Min(held + 1, last)));
            }
            else
            {
                var last = (following?.Frame ?? int.MaxValue) - 1;
                row.Frame = Math.Clamp(Nearest(row.Time), Math.Min(held + 1, last), last);
            }
        }
    }

    private static int Spacing(Row first, Row second) => first.Top == second.Top ? 2 : 1;

    private static int Nearest(double time) => (int)Math.Floor(time + 0.5);

    /// <summary>
    /// The model's frames. A token of several labels that lasts several frames is said once, so they become one.
    /// </summary>
    private List<Row> Emissions(Matrix logits)
    {
        var (emissions, exp) = (new List<Row>(), new float[logits.Columns]);
        Row? before = null;
        for (var frame = 0; frame < logits.Rows; frame++)
        {
            var row = new Row(SharesOf(logits[frame], exp), ((frame + 0.5) * pace) - 0.5);
            var repeats = before?.Top == row.Top && Math.Min(before.Shares[row.Top], row.Shares[row.Top]) > Repeated
                && (before.IsAudible || !row.IsAudible || !emissions[^1].IsAudible);
            if (repeats && spoken[row.Top - 1].Slots.Length > 1)
            {
                var run = emissions[^1];
                emissions[^1] = new Row(Together(run.Shares, row.Shares), run.IsAudible ? run.Time : row.Time);
            }
            else
            {
                row.Continues = repeats && before!.IsAudible && row.IsAudible;
                emissions.Add(row);
            }

            before = row;
        }

        return emissions;
    }

    /// <summary>The blank's share, then each spoken token's. Those share what masked tokens had: it was no silence.</summary>
    private float[] SharesOf(ReadOnlySpan<float> logits, float[] exp)
    {
        TensorPrimitives.Subtract(logits, TensorPrimitives.Max(logits), exp);
        TensorPrimitives.MaxNumber(exp, -60f, exp);
        TensorPrimitives.Exp(exp, exp);
        float[] shares = [silent.Sum(token => exp[token]), .. spoken.Select(token => exp[token.Token])];
        var allowed = shares.AsSpan(1);
        TensorPrimitives.Multiply(allowed, 1 + (masked.Sum(token => exp[token]) / TensorPrimitives.Sum<float>(allowed)), allowed);
        TensorPrimitives.Divide(shares, TensorPrimitives.Sum<float>(shares), shares);
        return shares;
    }

    /// <summary>Rows of labels: the first of every token, then the second, as far as any plausible token goes.</summary>
    private IEnumerable<Row> SpelledOut(List<Row> emissions) => emissions.SelectMany(emission =>
    {
        var length = spoken.Where((_, i) => emission.Shares[i + 1] > Plausible).Select(token => token.Slots.Length).Append(1)
            .Max();
        return Enumerable.Range(0, length).Select(slot =>
        {
            var shares = new float[labels];
            Array.Fill(shares, Floor);
            shares[PhoneSet.Blank] += emission.Shares[0];
            foreach (var (i, (_, slots)) in spoken.Index())
            {
                shares[slot < slots.Length ? slots[slot] : PhoneSet.Blank] += emission.Shares[i + 1];
            }

            var row = new Row(shares, emission.Time + slot);
            row.Continues = emission.Continues && slot == 0;
            return row;
        });
    });

    /// <summary>The shares of the blank and of some tokens or labels, at a time in our frames.</summary>
    private sealed class Row(float[] shares, double time)
    {
        public float[] Shares { get; } = shares;

        public double Time => time;

        /// <summary>The likeliest but for the blank.</summary>
        public int Top { get; } = 1 + shares.AsSpan(1).IndexOf(TensorPrimitives.Max<float>(shares.AsSpan(1)));

        public bool IsAudible => Shares[Top] > Audible;

        /// <summary>Whether it holds on the sound of the row before.</summary>
        public bool Continues { get; set; }

        public int Frame { get; set; }
    }
}
