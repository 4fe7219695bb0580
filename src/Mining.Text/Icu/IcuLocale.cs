using System.Globalization;

namespace Mining.Text.Icu;

/// <summary>Names an espeak-ng language as ICU does.</summary>
internal static class IcuLocale
{
    public static string Of(string code) => code.Split('-') switch
    {
        ["zh", "yue"] => "yue",
        ["cmn"] => "zh",
        ["hbs"] => "hr",

        // Plain "pt" is Portugal to espeak-ng and Brazil to ICU.
        ["pt"] => "pt_PT",

        // ICU would answer in the language's own script, or in another variety: "und" is the language that has no rules.
        [_, "latn" or "arevmda", ..] => "und",
        [var language, { Length: 2 or 3 } region, ..] => $"{language}_{region.ToUpperInvariant()}",
        var parts => parts[0],
    };

    /// <summary>The locale's calendar and marks, or null when ICU has none and would answer with another language's.</summary>
    public static CultureInfo? Culture(string locale)
    {
        try
        {
            return CultureInfo.GetCultureInfo(locale.Replace('_', '-'), predefinedOnly: true) is { Name: not ("" or "und") } known
                ? known
                : null;
        }
        catch (CultureNotFoundException)
        {
            return null;
        }
    }
}
