namespace Mining.Cli.Tests.Manual;

internal static class GeneratedPage
{
    /// <summary>With MINING_WRITE_DOCS set, as by <c>make docs</c>, it first writes the page.</summary>
    public static void AssertIs(string page, string text)
    {
        if (Environment.GetEnvironmentVariable("MINING_WRITE_DOCS") is { Length: > 0 })
        {
            File.WriteAllText(Checkout.PathOf(page), text);
        }

        Assert.True(Checkout.Read(page) == text, $"{page} is out of date. 'make docs' writes it.");
    }
}
