using System.Runtime.InteropServices;

namespace Mining.Text.Icu;

/// <summary>ICU's transliteration of any script into Latin letters.</summary>
internal static class IcuScripts
{
    private const string ToLatin = "Any-Latin";

    private static readonly Lock Turn = new();
    private static readonly Lazy<nint> Transliterator = new(() =>
    {
        var status = 0;
        return IcuLibrary.IsPresent
            ? IcuLibrary.Function<Open>("utrans_openU")(ToLatin, ToLatin.Length, 0, 0, 0, 0, ref status) : 0;
    });

    [UnmanagedFunctionPointer(CallingConvention.Cdecl, CharSet = CharSet.Unicode)]
    private delegate nint Open(string id, int length, int direction, nint rules, int rulesLength, nint error, ref int status);

    [UnmanagedFunctionPointer(CallingConvention.Cdecl, CharSet = CharSet.Unicode)]
    private delegate void Transliterate(
        nint transliterator, [In, Out] char[] text, ref int length, int capacity, int start, ref int limit, ref int status);

    /// <summary>The word in Latin letters, or as it is where ICU cannot help.</summary>
    public static string Latin(string word)
    {
        if (word.All(letter => letter < '\u0250') || Transliterator.Value == 0)
        {
            return word;
        }

        var text = new char[(16 * word.Length) + 16];
        word.CopyTo(text);
        var (length, limit, status) = (word.Length, word.Length, 0);
        lock (Turn)
        {
            IcuLibrary.Function<Transliterate>("utrans_transUChars")(
                Transliterator.Value, text, ref length, text.Length, 0, ref limit, ref status);
        }

        return status <= 0 ? new(text, 0, length) : word;
    }
}
