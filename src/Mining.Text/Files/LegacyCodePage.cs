using System.Globalization;
using System.Text;

namespace Mining.Text.Files;

/// <summary>
/// Decodes text of a single-byte code page when one page alone makes its letters those of some alphabet. A likeliest guess
/// would not do: one wrong letter, such as "è" for "č", spoils every label that has it.
/// </summary>
internal static class LegacyCodePage
{
    private const string Typography = "\u00A0\u00AD‘’‚“”„«»–—…•·€£§°©®™№¿¡";
    private const double MostMisfits = 0.03;

    /// <summary>A foreign name may hold a letter or two that fit another page better.</summary>
    private const int ClearLead = 3;

    private static readonly Family[] Families =
    [
        new([1250, 28592], IsLatin: true,
            ["áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "ąćęłńóśźż", "čćđšž", "áéíóöőúüű", "ăâîşţ"]),
        new([1252], IsLatin: true,
            ["àâæçéèêëîïôœùûü", "äöüßé", "áéíñóúüºª", "àáâãçéêíóôõúºª", "àèéìòù", "àçèéíïòóúü", "åäöæøé", "áðéíóúýþæö"]),
        new([1254], IsLatin: true, ["âçğıİîöşûü"]),
        new([1257], IsLatin: true, ["ąčęėįšųūž", "āčēģīķļņšūž", "äöõüšž"]),
        new([1251, 20866], IsLatin: false, ["абвгдеёжзийклмнопрстуфхцчшщъыьэюяґєіїў", "абвгдђежзијклљмнњопрстћуфхцчџшѓѕќ"]),
        new([1253, 28597], IsLatin: false, ["αάβγδεέζηήθιίϊΐκλμνξοόπρσςτυύϋΰφχψωώ"]),
        new([1255], IsLatin: false, ["אבגדהוזחטיךכלםמןנסעףפץצקרשת"]),
    ];

    /// <summary>The text, or null when no code page fits it or several do.</summary>
    public static string? Decode(byte[] bytes)
    {
        var ranked = Families
            .SelectMany(family => family.CodePages
                .Select(page => CodePagesEncodingProvider.Instance.GetEncoding(page)!.GetString(bytes))
                .Select(text => (Text: text, Misfits: family.Alphabets.Min(letters => Misfits(text, letters, family.IsLatin)))))
            .OrderBy(guess => guess.Misfits)
            .ToList();
        var best = ranked[0];
        var fits = best.Misfits <= MostMisfits * bytes.Count(code => code > 127);
        var hasRival = ranked.Any(guess => guess.Text != best.Text && guess.Misfits < best.Misfits + ClearLead);
        return fits && !hasRival ? best.Text : null;
    }

    private static int Misfits(string text, string alphabet, bool isLatin)
    {
        var misfits = 0;
        var before = ' ';
        foreach (var character in text)
        {
            if (!char.IsAscii(character) && !Typography.Contains(character))
            {
                var isForeign = !alphabet.Contains(char.ToLowerInvariant(character));
                var breaksCase = char.IsUpper(character) && char.IsLower(before);
                var mixesScripts = !isLatin && char.IsAsciiLetter(before);
                var isUnassigned = char.GetUnicodeCategory(character) is UnicodeCategory.Control or UnicodeCategory.PrivateUse;
                misfits += isUnassigned || mixesScripts ? ClearLead : isForeign || breaksCase ? 1 : 0;
            }

            before = character;
        }

        return misfits;
    }

    /// <summary>Code pages, and the letters beyond ASCII of the languages that were written in them.</summary>
    private sealed record Family(int[] CodePages, bool IsLatin, string[] Alphabets);
}
