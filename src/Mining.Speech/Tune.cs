namespace Mining.Speech;
internal static class Tune
{
    internal static readonly long[] Ms = new long[5];
    public static void T(int i, System.Diagnostics.Stopwatch sw) { Interlocked.Add(ref Ms[i], sw.ElapsedMilliseconds); sw.Restart(); }
    public static float F(string name, double value) => Environment.GetEnvironmentVariable(name) is { } s ? float.Parse(s, System.Globalization.CultureInfo.InvariantCulture) : (float)value;
}
