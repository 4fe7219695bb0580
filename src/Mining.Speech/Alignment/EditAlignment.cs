namespace Mining.Speech.Alignment;

/// <summary>The cheapest way to turn one string of labels into another. Label 0 stands for nothing.</summary>
internal static class EditAlignment
{
    public static List<(int Said, int Heard)> Between(int[] said, int[] heard, Func<int, int, float> cost)
    {
        var totals = new float[said.Length + 1, heard.Length + 1];
        (float Total, int Said, int Heard) Best(int i, int j)
        {
            var both = i > 0 && j > 0 ? totals[i - 1, j - 1] + cost(said[i - 1], heard[j - 1]) : float.MaxValue;
            var lost = i > 0 ? totals[i - 1, j] + cost(said[i - 1], 0) : float.MaxValue;
            var added = j > 0 ? totals[i, j - 1] + cost(0, heard[j - 1]) : float.MaxValue;
            return both <= Math.Min(lost, added) ? (both, 1, 1) : lost <= added ? (lost, 1, 0) : (added, 0, 1);
        }

        for (var i = 0; i <= said.Length; i++)
        {
            for (var j = i == 0 ? 1 : 0; j <= heard.Length; j++)
            {
                totals[i, j] = Best(i, j).Total;
            }
        }

        var pairs = new List<(int Said, int Heard)>();
        for (var (i, j) = (said.Length, heard.Length); i + j > 0;)
        {
            var step = Best(i, j);
            (i, j) = (i - step.Said, j - step.Heard);
            pairs.Add((step.Said > 0 ? said[i] : 0, step.Heard > 0 ? heard[j] : 0));
        }

        return pairs;
    }
}
