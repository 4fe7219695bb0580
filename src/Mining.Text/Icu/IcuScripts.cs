using System.Runtime.InteropServices;
using System.Text;

namespace Mining.Text.Icu;

/// <summary>What ICU knows of scripts: their transliterations, and the names of their letters.</summary>
internal static class IcuScripts
{
    private static readonly Lock Turn = new();
    private static readonly Lazy<nint> ToLatin = new(() => Transliterator("Any-Latin"));
    private static readonly Lazy<nint> BurmeseToIpa = new(() => Transliterator("my-my_FONIPA"));
    private static readonly Lazy<nint> OlChikiToIpa = new(() => Transliterator("sat_Olck-sat_FONIPA"));

    [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
    private delegate int CharName(int code, int choice, [Out] byte[] name, int capacity, ref int status);

    [UnmanagedFunctionPointer(CallingConvention.Cdecl, CharSet = CharSet.Unicode)]
    private delegate nint Open(string id, int length, int direction, nint rules, int rulesLength, nint error, ref int status);

    [UnmanagedFunctionPointer(CallingConvention.Cdecl, CharSet = CharSet.Unicode)]
    private delegate void Transliterate(
        nint transliterator, [In, Out] char[] text, ref int length, int capacity, int start, ref int limit, ref int status);

    /// <summary>The word in Latin letters, or as it is where ICU cannot help.</summary>
    public static string Latin(string word) => word.All(letter => letter < '\u0250') ? word : Apply(ToLatin.Value, word);

    /// <summary>A Burmese word in IPA, or as it is where ICU cannot help.</summary>
    public static string BurmeseIpa(string word) => Apply(BurmeseToIpa.Value, word);

    /// <summary>The same for a Santali word in Ol Chiki.</summary>
    public static string OlChikiIpa(string word) => Apply(OlChikiToIpa.Value, word);

    /// <summary>Unicode's name of a character, or an empty string where ICU cannot help.</summary>
    public static string NameOf(Rune character)
    {
        var (name, status) = (new byte[128], 0);
        var length = IcuLibrary.IsPresent
            ? IcuLibrary.Function<CharName>("u_charName")(character.Value, 0, name, name.Length, ref status)
            : 0;
        return status <= 0 ? Encoding.ASCII.GetString(name, 0, length) : "";
    }

    private static nint Transliterator(string id)
    {
        var status = 0;
        return IcuLibrary.IsPresent ? IcuLibrary.Function<Open>("utrans_openU")(id, id.Length, 0, 0, 0, 0, ref status) : 0;
    }

    private static string Apply(nint transliterator, string word)
    {
        if (transliterator == 0)
        {
            return word;
        }

        var text = new char[(16 * word.Length) + 16];
        word.CopyTo(text);
        var (length, limit, status) = (word.Length, word.Length, 0);
        lock (Turn)
        {
            IcuLibrary.Function<Transliterate>("utrans_transUChars")(
                transliterator, text, ref length, text.Length, 0, ref limit, ref status);
        }

        return status <= 0 ? new(text, 0, length) : word;
    }
}
