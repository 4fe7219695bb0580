namespace Mining.Core;

/// <summary>A word of a label, from its first sample in the recording to the one after its last.</summary>
/// <param name="Phones">The pronunciation that was decoded, in IPA. Empty for a word that was not decoded, which may take no
/// time.</param>
public sealed record LabelWord(string Text, long Start, long End, double Confidence, IReadOnlyList<LabelPhone> Phones);

public sealed record LabelPhone(string Phone, long Start, long End);

/// <summary>A place where a label's competitor fits the sound about as well, or better.</summary>
/// <param name="Word">The index of the first of the label's words in doubt, or of the word before which the competitor was
/// heard.</param>
/// <param name="Count">How many of the label's words the competitor would replace: 0 where it would be added.</param>
/// <param name="Rival">The competitor, under the name that stored JSON and the API have: empty for nothing, and null for a word
/// that no page holds.</param>
/// <param name="Start">The first sample of the doubtful sound in the recording.</param>
/// <param name="End">The sample after its last.</param>
public sealed record Doubt(int Word, int Count, string? Rival, long Start, long End);
