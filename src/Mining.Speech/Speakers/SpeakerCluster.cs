namespace Mining.Speech.Speakers;

/// <summary>
/// Speech that is taken for one speaker: the weighted sum of its segments' embeddings, and what pages say of it.
/// </summary>
internal sealed class SpeakerCluster(float[] sum, double weight)
{
    // A segment counts by its seconds, but for no more than this: all of it shares one mood and one distance to the microphone.
    private const double MostWeight = 8;

    // The cosine between a speaker's segments and their mean. A small group is presumed to be as tight as is usual.
    private const double UsualTightness = 0.8;
    private const double LeastTightness = 0.7;
    private const double PresumedWeight = 10;
    private const double TightnessPower = 0.7;

    // Between a telephone line and a studio all cosines are lower by about this share, those of strangers too.
    private const double LineLoss = 0.2;

    // However little a voice says, it must still sound somewhat like the one that it joins.
    private const double MostForChance = 1.5;

    private const double MarkHint = 0.15;
    private const double NameHint = 0.05;

    private readonly Dictionary<int, string> marks = [];
    private float length = TensorPrimitives.Norm(sum);

    // What cosines are taken of: the sum, which may have been whitened.
    private float[] direction = [.. sum];
    private float directionLength = TensorPrimitives.Norm(sum);

    /// <summary>The speaker, where it is settled. Two settled groups never join.</summary>
    public int? Id { get; set; }

    public double Weight { get; private set; } = weight;

    /// <summary>The share of its weight that was decoded over the telephone.</summary>
    public double OnTelephone { get; set; }

    /// <summary>The mean vector. Its length tells how alike the segments are.</summary>
    public float[] Centroid => [.. sum.Select(value => (float)(value / Weight))];

    /// <summary>The samples that wait for its id.</summary>
    public List<(int Recording, int Sample)> Members { get; } = [];

    /// <summary>Names that it may go by.</summary>
    public HashSet<string> Names { get; } = [];

    private ReadOnlySpan<float> Sum => sum;

    private double Tightness =>
        Math.Max(LeastTightness, (length + (UsualTightness * PresumedWeight)) / (Weight + PresumedWeight));

    public static double WeightOf(SpeakerSample sample) => sample.Seconds / (1 + (sample.Seconds / MostWeight));

    public static SpeakerCluster Of(float[] centre, double weight) =>
        new([.. centre.Select(value => (float)(value * weight))], weight);

    public static SpeakerCluster Of(SpeakerSample sample, int recording)
    {
        var group = Of(sample.Embedding, WeightOf(sample));
        group.OnTelephone = sample.OnTelephone ? 1 : 0;
        if (sample.Mark is { } mark)
        {
            group.marks[recording] = mark;
            group.Names.Add(mark);
        }

        return group;
    }

    /// <summary>
    /// The cosine between two groups, raised for what lowers it between two of one speaker: little speech, another line,
    /// and a voice that varies, as an actor's does more than a newsreader's.
    /// </summary>
    /// <param name="unsure">The weight at which a group's direction is as much chance as voice.</param>
    /// <param name="established">
    /// The weight that the larger group needs for half of the rise for little speech and another line. Among many speakers who
    /// each say little, some are always alike by chance, and the whole rise would join them.
    /// </param>
    public double Similarity(SpeakerCluster other, double unsure, double established = 0)
    {
        var cosine = TensorPrimitives.Dot<float>(direction, other.direction) / ((directionLength * other.directionLength) + 1e-9);
        var forChance = Math.Min(MostForChance, Math.Sqrt((1 + (unsure / Weight)) * (1 + (unsure / other.Weight))));
        var forVariety = Math.Pow(UsualTightness * UsualTightness / (Tightness * other.Tightness), TightnessPower);
        var forLine = 1 + (LineLoss * Math.Abs(OnTelephone - other.OnTelephone));
        var granted = 1 / (1 + (established / Math.Max(Weight, other.Weight)));
        return (cosine * forVariety * Math.Pow(forChance * forLine, granted)) + Hint(other);
    }

    /// <summary>After this, compare and add only groups with the same whitening. The centre is not whitened.</summary>
    public void Whiten(Whitening whitening)
    {
        direction = whitening.Of(sum);
        directionLength = TensorPrimitives.Norm(direction);
    }

    public void Add(SpeakerCluster other)
    {
        TensorPrimitives.Add(sum, other.Sum, sum);
        TensorPrimitives.Add(direction, other.direction, direction);
        directionLength = TensorPrimitives.Norm(direction);
        OnTelephone = double.Lerp(OnTelephone, other.OnTelephone, other.Weight / (Weight + other.Weight));
        (Weight, length, Id) = (Weight + other.Weight, TensorPrimitives.Norm(sum), Id ?? other.Id);
        Members.AddRange(other.Members);
        Names.UnionWith(other.Names);
        foreach (var (recording, mark) in other.marks)
        {
            marks.TryAdd(recording, mark);
        }
    }

    /// <summary>
    /// Within a transcript, marks speak for or against. Elsewhere "Host" may be anyone, and a name has many spellings.
    /// </summary>
    private double Hint(SpeakerCluster other)
    {
        if (Names.Count == 0 || other.Names.Count == 0)
        {
            return 0;
        }

        var (few, many) = marks.Count < other.marks.Count ? (marks, other.marks) : (other.marks, marks);
        foreach (var (recording, mark) in few)
        {
            if (many.TryGetValue(recording, out var theirs))
            {
                return mark == theirs ? MarkHint : -MarkHint;
            }
        }

        return Names.Overlaps(other.Names) ? NameHint : 0;
    }
}
