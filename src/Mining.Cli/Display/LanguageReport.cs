using Mining.Text;

namespace Mining.Cli.Display;

/// <summary>The lines of <c>mining language check</c>. What is indented can be pasted into a profile.</summary>
internal static class LanguageReport
{
    public static IEnumerable<string> Of(Language language, LanguageCheck check) =>
    [
        $"{language.Code}: pronunciations come from {language.PronunciationSource}.",
        check.Words == 0
            ? "There is no text to check. Run this in a workspace, or give --text."
            : FormattableString.Invariant(
                $"{100.0 * check.Usable / check.Words:F1}% of {Printable.Count(check.Words, "word")} can be read out and pronounced."),
        .. check.Foreign.Select(other => $"{Printable.Count(other.Value, "text")} in another language ({other.Key}) will be left out."),
        .. check.Restored > 0 ? [$"{Printable.Count(check.Restored, "text")} typed without diacritics will be restored."] : None,
        .. check.LacksDiacritics
            ? ["The text has hardly any diacritics, so labels would lack them too. Add a 'text_only' source that has them."]
            : None,
        .. Section("Letters with no pronunciation, or outside the alphabet", check.Letters),
        .. Section("Phones that the seed lacks, with their stand-ins (add a line only to change one)", check.Phones),
        .. Section("Frequent tokens that cannot be read out (write the spoken words for each '…')", check.Tokens),
    ];

    private static string[] None => [];

    private static IEnumerable<string> Section(string title, IReadOnlyList<Lack> lacks) =>
    [
        "",
        lacks.Count == 0 ? $"{title.Split(" (")[0]}: none." : $"{title}:",
        .. lacks.GroupBy(lack => lack.Under).SelectMany(group =>
        {
            var keys = group.Key.Split('.');
            var indent = new string(' ', 2 * (keys.Length + 1));
            return keys.Select((key, depth) => $"{new string(' ', 2 * (depth + 1))}{key}:")
                .Concat(group.Select(lack => $"{indent}{lack.Line,-20} # {Printable.Count(lack.Count, "time")}: {lack.Example}"));
        }),
    ];
}
