using System.Runtime.InteropServices;

namespace Mining.Text.Icu;

/// <summary>One of ICU's rule-based number formats. It is opened once for a language and lives as long as the process.</summary>
internal sealed class IcuRules
{
    private const int SpellOutStyle = 5;
    private const int DigitOrdinalStyle = 6;
    private const int DefaultRuleSet = 6;
    private const int PublicRuleSets = 7;
    private const int ActualLocale = 0;

    private readonly FormatDouble formatDouble = IcuLibrary.Function<FormatDouble>("unum_formatDouble");
    private readonly SetText setText = IcuLibrary.Function<SetText>("unum_setTextAttribute");
    private readonly char[] buffer = new char[8192];
    private readonly Lock turn = new();
    private readonly nint format;

    private IcuRules(nint format, string locale)
    {
        this.format = format;
        Locale = locale;
        var getText = IcuLibrary.Function<GetText>("unum_getTextAttribute");
        string Attribute(int attribute)
        {
            var status = 0;
            var length = getText(format, attribute, buffer, buffer.Length, ref status);
            return Result(length, status);
        }

        RuleSets = [.. $"{Attribute(DefaultRuleSet)};{Attribute(PublicRuleSets)}".Split(';').Where(set => set != "").Distinct()];
    }

    [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
    private delegate nint OpenFormat(
        int style, nint pattern, int length, [MarshalAs(UnmanagedType.LPUTF8Str)] string locale, nint error, ref int status);

    [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
    private delegate void CloseFormat(nint format);

    [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
    private delegate nint GetLocale(nint format, int type, ref int status);

    [UnmanagedFunctionPointer(CallingConvention.Cdecl, CharSet = CharSet.Unicode)]
    private delegate int GetText(nint format, int attribute, [Out] char[] text, int capacity, ref int status);

    [UnmanagedFunctionPointer(CallingConvention.Cdecl, CharSet = CharSet.Unicode)]
    private delegate void SetText(nint format, int attribute, string text, int length, ref int status);

    [UnmanagedFunctionPointer(CallingConvention.Cdecl, CharSet = CharSet.Unicode)]
    private delegate int FormatDouble(nint format, double number, [Out] char[] text, int capacity, nint field, ref int status);

    /// <summary>The locale that the rules were written for, such as "pt_PT".</summary>
    public string Locale { get; }

    /// <summary>The names of the rule sets, the default one first.</summary>
    public IReadOnlyList<string> RuleSets { get; }

    /// <summary>The rules that write 2 as "two", or null when the language has none.</summary>
    public static IcuRules? SpellOut(string locale) => Open(SpellOutStyle, locale);

    /// <summary>The rules that write 2 as "2nd", or null when the language has none.</summary>
    public static IcuRules? DigitOrdinals(string locale) => Open(DigitOrdinalStyle, locale);

    /// <summary>The number by one rule set, or an empty string when ICU fails.</summary>
    public string Format(double number, string ruleSet)
    {
        lock (turn)
        {
            var status = 0;
            setText(format, DefaultRuleSet, ruleSet, ruleSet.Length, ref status);
            var length = formatDouble(format, number, buffer, buffer.Length, 0, ref status);
            return Result(length, status);
        }
    }

    private static IcuRules? Open(int style, string locale)
    {
        var status = 0;
        var format = IcuLibrary.IsPresent ? IcuLibrary.Function<OpenFormat>("unum_open")(style, 0, 0, locale, 0, ref status) : 0;
        if (format == 0)
        {
            return null;
        }

        // For a language without rules ICU reports no error, and answers in English or in the language of the machine.
        var getLocale = IcuLibrary.Function<GetLocale>("unum_getLocaleByType");
        var actual = Marshal.PtrToStringUTF8(getLocale(format, ActualLocale, ref status));
        if (status <= 0 && actual is not null && LanguageOf(actual) == LanguageOf(locale))
        {
            return new(format, actual);
        }

        IcuLibrary.Function<CloseFormat>("unum_close")(format);
        return null;
    }

    /// <summary>Versions of ICU differ on whether Bokmål is filed under "nb" or "no".</summary>
    private static string LanguageOf(string locale) => locale.Split('_')[0] is var language and not "no" ? language : "nb";

    private string Result(int length, int status) => status <= 0 ? new(buffer, 0, length) : "";
}
