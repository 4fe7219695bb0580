namespace Mining.Text.Numbers;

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
}
