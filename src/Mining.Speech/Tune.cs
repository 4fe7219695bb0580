namespace Mining.Speech;
internal static class Tune
{
    public static float F(string name, double value) => Environment.GetEnvironmentVariable(name) is { } s ? float.Parse(s, System.Globalization.CultureInfo.InvariantCulture) : (float)value;
}
