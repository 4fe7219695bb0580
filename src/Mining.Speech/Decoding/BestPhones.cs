using System.Numerics.Tensors;
using Mining.Text.Pronunciation;

namespace Mining.Speech.Decoding;

/// <summary>Recognition of phones with no lexicon.</summary>
public static class BestPhones
{
    // Divided by its prior, some phone beats the blank on almost any sound. This is about what choosing one in thirty costs.
    private const float PhoneCost = 3;

    /// <summary>The best sequence of phones through the scores, at a cost for each.</summary>
    public static string[] Of(Matrix scores, PhoneSet phones)
    {
        var (totals, paths) = (new float[scores.Columns], new Link?[scores.Columns]);
        totals.AsSpan(1).Fill(float.NegativeInfinity);
        for (var frame = 0; frame < scores.Rows; frame++)
        {
            var best = TensorPrimitives.IndexOfMax<float>(totals);
            var (total, path) = (totals[best], paths[best]);
            (totals[PhoneSet.Blank], paths[PhoneSet.Blank]) = (total, path);
            for (var label = 1; label < totals.Length; label++)
            {
                if (total - PhoneCost > totals[label])
                {
                    (totals[label], paths[label]) = (total - PhoneCost, new Link(label, path));
                }
            }

            TensorPrimitives.Add(totals, scores[frame], totals);
        }

        var labels = new Stack<int>();
        for (var link = paths[TensorPrimitives.IndexOfMax<float>(totals)]; link is not null; link = link.Previous)
        {
            labels.Push(link.Label);
        }

        return [.. labels.Select(label => phones.Phones[label - 1])];
    }

    private sealed record Link(int Label, Link? Previous);
}
