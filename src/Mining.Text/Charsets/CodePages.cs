using System.Globalization;
using System.Text;

namespace Mining.Text.Charsets;

/// <summary>The legacy code pages, the languages that were written in each, and how well a text fits their alphabets.</summary>
internal static class CodePages
{
    private const string Typography = "\u00A0\u00AD‘’‚“”„«»–—…•·€£§°©®™№¿¡";
    private const double MostMisfits = 0.03;

    /// <summary>A foreign name may hold a letter or two that fit another page better.</summary>
    private const int ClearLead = 3;

    private const int SampleBytes = 1 << 18;

    private static readonly string[] Central =
        ["áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "ąćęłńóśźż", "čćđšž", "áéíóöőúüű", "ăâîşţ"];

    private static readonly string[] Western =
        ["àâæçéèêëîïôœùûü", "äöüßé", "áéíñóúüºª", "àáâãçéêíóôõúºª", "àèéìòù", "àçèéíïòóúü", "åäöæøé", "áðéíóúýþæö"];

    private static readonly string[] Cyrillic = ["абвгдеёжзийклмнопрстуфхцчшщъыьэюяґєіїў", "абвгдђежзијклљмнњопрстћуфхцчџшѓѕќ"];

    private static readonly Family[] Common =
    [
        new([1250, 28592], IsLatin: true, Central, "cs sk pl hu hr sl bs ro sq sr"),
        new([1252], IsLatin: true, Western, "de fr es pt it nl da sv no nb nn fi is ca gl eu ga"),
        new([1254], IsLatin: true, ["âçğıİîöşûü"], "tr az"),
        new([1257], IsLatin: true, ["ąčęėįšųūž", "āčēģīķļņšūž", "äöõüšž"], "et lv lt"),
        new([1251, 20866], IsLatin: false, Cyrillic, "ru uk be bg mk sr kk"),
        new([1253, 28597], IsLatin: false, ["αάβγδεέζηήθιίϊΐκλμνξοόπρσςτυύϋΰφχψωώ"], "el"),
        new([1255], IsLatin: false, ["אבגדהוזחטיךכלםמןנסעףפץצקרשת"], "he"),
        new([1256], IsLatin: false, [string.Concat(Enumerable.Range(0x060C, 0xC7).Select(code => (char)code))], "ar fa ur"),
        new([1258], IsLatin: true, [], "vi"),
        new([874], IsLatin: false, [], "th"),
    ];

    // Those of DOS and the old Macintosh. As competitors of the common ones they would put most short files in doubt.
    private static readonly Family[] Rare =
        [new([852], IsLatin: true, Central), new([850, 10000], IsLatin: true, Western), new([866], IsLatin: false, Cyrillic)];

    public static IEnumerable<int> OfLanguage(string code) =>
        Common.Where(family => family.Languages.Split(' ').Contains(code.ToLowerInvariant())).SelectMany(family => family.Pages);

    /// <summary>The text in each code page that fits it, or none.</summary>
    public static List<string> Readings(byte[] bytes)
    {
        // From the first letter that tells anything, with the one before it.
        var start = Math.Max(0, bytes.AsSpan().IndexOfAnyInRange((byte)128, (byte)255) - 1);
        var sample = bytes[start..Math.Min(bytes.Length, start + SampleBytes)];
        var pages = Fitting(Common, sample) is { Count: > 0 } common ? common : Fitting(Rare, sample);
        return [.. pages.Select(page => page.GetString(bytes)).Distinct()];
    }

    private static List<Encoding> Fitting(Family[] families, byte[] bytes)
    {
        var guesses = (
            from family in families
            where family.Alphabets.Length > 0
            from page in family.Pages.Select(CodePagesEncodingProvider.Instance.GetEncoding)
            let text = page.GetString(bytes)
            select (Page: page, Misfits: family.Alphabets.Min(letters => Misfits(text, letters, family.IsLatin)))).ToList();
        var fewest = guesses.Min(guess => guess.Misfits);
        return fewest <= MostMisfits * bytes.Count(code => code > 127)
            ? [.. guesses.Where(guess => guess.Misfits < fewest + ClearLead).Select(guess => guess.Page)]
            : [];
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
    private sealed record Family(int[] Pages, bool IsLatin, string[] Alphabets, string Languages = "");
}
