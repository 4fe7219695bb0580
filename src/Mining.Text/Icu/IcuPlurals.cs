using System.Runtime.InteropServices;

namespace Mining.Text.Icu;

/// <summary>Tells which plural form a number takes in a language: zero, one, two, few, many or other.</summary>
internal sealed class IcuPlurals
{
    private const string Other = "other";

    private readonly nint rules;
    private readonly Select? select;

    public IcuPlurals(string locale)
    {
        var status = 0;
        if (IcuLibrary.IsPresent)
        {
            rules = IcuLibrary.Function<Open>("uplrules_open")(locale, ref status);
            select = status <= 0 ? IcuLibrary.Function<Select>("uplrules_select") : null;
        }
    }

    [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
    private delegate nint Open([MarshalAs(UnmanagedType.LPUTF8Str)] string locale, ref int status);

    [UnmanagedFunctionPointer(CallingConvention.Cdecl, CharSet = CharSet.Unicode)]
    private delegate int Select(nint rules, double number, [Out] char[] keyword, int capacity, ref int status);

    /// <summary>A number for each form that the language has.</summary>
    public IEnumerable<(string Category, double Number)> Samples =>
        ((double[])[5, 2, 1, 3, 11, 25, 100, 0, 1.5, 1e6]).Select(number => (Of(number), number)).DistinctBy(pair => pair.Item1);

    public string Of(double number)
    {
        var (keyword, status) = (new char[16], 0);
        var length = select?.Invoke(rules, number, keyword, keyword.Length, ref status) ?? 0;
        return status <= 0 && length > 0 ? new(keyword, 0, length) : Other;
    }
}
