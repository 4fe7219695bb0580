namespace Mining.Speech;
internal static class Knob
{
    private static readonly System.Collections.Concurrent.ConcurrentDictionary<string, float> All = new();
    public static float Of(string n, float d) => All.GetOrAdd(n, static (n, d) => Environment.GetEnvironmentVariable(n) is { } s ? float.Parse(s, System.Globalization.CultureInfo.InvariantCulture) : d, d);
    public static void Set(string n, float v) => All[n] = v;
    public static void Reset() => All.Clear();
}
