using System.Runtime.InteropServices;

namespace Mining.Text.Icu;

/// <summary>ICU's word break iterator, which has dictionaries of Thai, Lao, Khmer, Burmese, Chinese and Japanese.</summary>
internal static class IcuWords
{
    private const int WordBreaks = 1;
    private const int Done = -1;

    private static readonly Lazy<(Open Open, Next Next, Close Close)> Functions = new(() => (
        IcuLibrary.Function<Open>("ubrk_open"),
        IcuLibrary.Function<Next>("ubrk_next"),
        IcuLibrary.Function<Close>("ubrk_close")));

    [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
    private delegate nint Open(
        int type, [MarshalAs(UnmanagedType.LPUTF8Str)] string locale, nint text, int length, ref int status);

    [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
    private delegate int Next(nint iterator);

    [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
    private delegate void Close(nint iterator);

    /// <summary>The index after each word. Without ICU, the text is one word.</summary>
    public static List<int> Ends(string text)
    {
        if (!IcuLibrary.IsPresent)
        {
            return [text.Length];
        }

        // The iterator keeps the text's address between calls.
        var (icu, copy, status) = (Functions.Value, Marshal.StringToHGlobalUni(text), 0);
        var iterator = icu.Open(WordBreaks, "", copy, text.Length, ref status);
        try
        {
            List<int> ends = [];
            while (status <= 0 && icu.Next(iterator) is not Done and var end)
            {
                ends.Add(end);
            }

            return ends.Count > 0 ? ends : [text.Length];
        }
        finally
        {
            icu.Close(iterator);
            Marshal.FreeHGlobal(copy);
        }
    }
}
