using Mining.Text.Phonetics;

namespace Mining.Text.Pronunciation.Scripts;

/// <summary>Puts the short vowels that an abjad does not write between its consonants, so that they make syllables.</summary>
internal static class ShortVowels
{
    /// <summary>As few vowels as will do: "maktab" for "mktb".</summary>
    /// <param name="sounds">The IPA of each consonant and each written vowel.</param>
    /// <param name="vowelAfter">The vowel to put after the sound at an index.</param>
    public static string Fewest(IReadOnlyList<string> sounds, Func<int, string> vowelAfter)
    {
        var said = new List<string>();
        var followsShortVowel = false;
        foreach (var (at, sound) in sounds.Index())
        {
            var closesSyllable = followsShortVowel && at + 2 < sounds.Count;
            followsShortVowel = IsCluster(sounds, at) && !closesSyllable;
            said.AddRange(followsShortVowel ? [sound, vowelAfter(at)] : [sound]);
        }

        return string.Join(' ', said);
    }

    /// <summary>The other common shape: a vowel after each consonant, or one syllable for a word of three consonants.</summary>
    public static string Otherwise(IReadOnlyList<string> sounds, Func<int, string> vowelAfter) =>
        sounds.Count == 3 && IsCluster(sounds, 0) && IsCluster(sounds, 1)
            ? $"{sounds[0]} {vowelAfter(0)} {sounds[1]} {sounds[2]}"
            : string.Join(' ', sounds.Select((sound, at) => IsCluster(sounds, at) ? $"{sound} {vowelAfter(at)}" : sound));

    public static bool IsVowel(string? sound) => sound is [var first, ..] && Ipa.IsVowel(first);

    private static bool IsCluster(IReadOnlyList<string> sounds, int at) =>
        at + 1 < sounds.Count && !IsVowel(sounds[at]) && !IsVowel(sounds[at + 1]);
}
