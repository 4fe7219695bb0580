using System.Runtime.InteropServices;

namespace Mining.Text.Icu;

/// <summary>ICU's names of units and currencies.</summary>
internal static class IcuUnits
{
    [UnmanagedFunctionPointer(CallingConvention.Cdecl, CharSet = CharSet.Unicode)]
    private delegate nint Open(string skeleton, int length, [MarshalAs(UnmanagedType.LPUTF8Str)] string locale, ref int status);

    [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
    private delegate nint OpenResult(ref int status);

    [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
    private delegate void FormatDouble(nint formatter, double number, nint result, ref int status);

    [UnmanagedFunctionPointer(CallingConvention.Cdecl, CharSet = CharSet.Unicode)]
    private delegate int ResultToString(nint result, [Out] char[] text, int capacity, ref int status);

    [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
    private delegate void Close(nint handle);

    /// <summary>An amount as in "5 kilometres" or "5 km", or an empty string when ICU fails.</summary>
    /// <param name="locale">One that ICU knows: for any other it answers in the machine's language.</param>
    /// <param name="unit">A stem of ICU's number skeletons, such as "unit/kilometer" or "currency/EUR".</param>
    /// <param name="inFull">Whether to give the name rather than the symbol.</param>
    public static string Format(string locale, string unit, double number, bool inFull)
    {
        if (!IcuLibrary.IsPresent)
        {
            return "";
        }

        var skeleton = $"{unit} unit-width-{(inFull ? "full-name" : "short")} .# group-off latin";
        var (text, status) = (new char[256], 0);
        var formatter =
            IcuLibrary.Function<Open>("unumf_openForSkeletonAndLocale")(skeleton, skeleton.Length, locale, ref status);
        var result = IcuLibrary.Function<OpenResult>("unumf_openResult")(ref status);
        var length = 0;
        if (status <= 0)
        {
            IcuLibrary.Function<FormatDouble>("unumf_formatDouble")(formatter, number, result, ref status);
            length = IcuLibrary.Function<ResultToString>("unumf_resultToString")(result, text, text.Length, ref status);
        }

        IcuLibrary.Function<Close>("unumf_closeResult")(result);
        IcuLibrary.Function<Close>("unumf_close")(formatter);
        return status <= 0 ? new(text, 0, length) : "";
    }
}
