namespace Mining.Text.Writing;

/// <summary>A written word or number of an article, with its place there and the ways to say it.</summary>
/// <param name="Start">Index of its first character in the text, with any opening quote or bracket.</param>
/// <param name="End">Index after its last character, with any punctuation that clings to it.</param>
/// <param name="Readings">
/// Each way to say it, likeliest first, as label words joined by single spaces. Empty when it cannot be spelled out.
/// </param>
/// <param name="Break">What the writing puts after it.</param>
public sealed record Token(int Start, int End, IReadOnlyList<string> Readings, TextBreak Break)
{
    /// <summary>The name in the speaker mark that it stands under, if the text is a transcript.</summary>
    public string? Speaker { get; init; }

    /// <summary>The probability that its spelling is wrong, where it was typed without diacritics.</summary>
    public float Misspelling { get; init; }

    /// <summary>Whether it is a word said as it is written, and no number, sign or abbreviation.</summary>
    internal bool IsWord { get; init; }
}

/// <summary>How strongly the writing separates a token from the next.</summary>
public enum TextBreak
{
    None,
    Clause,
    Sentence,
    Paragraph,
}
