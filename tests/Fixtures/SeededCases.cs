using CsCheck;

namespace Mining.Fixtures;

internal static class SeededCases
{
    /// <summary>Checks the same cases on every run. CsCheck's own seed fixes the first case alone.</summary>
    public static void Check<T>(this Gen<T> cases, int count, Action<T> property)
    {
        for (var seed = 1UL; seed <= (ulong)count; seed++)
        {
            cases.Sample(property, seed: new PCG(1, seed).ToString(), iter: 1, threads: 1);
        }
    }
}
