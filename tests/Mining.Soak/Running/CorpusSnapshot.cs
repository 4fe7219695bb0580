namespace Mining.Soak.Running;

/// <summary>What a finished run has made, as lines that can be compared.</summary>
internal sealed record CorpusSnapshot(IReadOnlyList<string> Segments, IReadOnlyList<string> Failures)
{
    public void RequireSameAs(CorpusSnapshot clean)
    {
        if (!Failures.SequenceEqual(clean.Failures))
        {
            throw new InvalidDataException(
                $"The failures are [{string.Join(", ", Failures)}], and the clean run's [{string.Join(", ", clean.Failures)}].");
        }

        if (!Segments.SequenceEqual(clean.Segments))
        {
            throw new InvalidDataException(
                $"The export has {Segments.Count} segments, and the clean run's {clean.Segments.Count}. Of those, "
                + $"{clean.Segments.Except(Segments).Count()} are missing or differ. Compare the two export folders.");
        }
    }
}
