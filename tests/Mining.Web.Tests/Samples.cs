using System.IO.Compression;
using System.Text;
using CsCheck;
using Mining.Web.Documents;

namespace Mining.Web.Tests;

/// <summary>Builds the tests' documents in one line.</summary>
internal static class Samples
{
    internal static Uri At(string reference) => new(new Uri("https://radio.test/news/story.html"), reference);

    internal static Document Read(string text) => Document.Read(Encoding.UTF8.GetBytes(text), "text/html", At(""));

    internal static WebPage Page(string html) => Assert.IsType<WebPage>(Read(html));

    internal static byte[] Gzip(string text)
    {
        using var packed = new MemoryStream();
        using (var stream = new GZipStream(packed, CompressionLevel.Fastest))
        {
            stream.Write(Encoding.UTF8.GetBytes(text));
        }

        return packed.ToArray();
    }

    internal static Gen<string> OneOf(params string[] pieces) => Gen.Int[0, pieces.Length - 1].Select(at => pieces[at]);

    /// <summary>Checks the same cases on every run. CsCheck's own seed would fix only the first.</summary>
    internal static void Check<T>(this Gen<T> cases, Action<T> property)
    {
        var random = new PCG(1, 2024);
        for (var count = 0; count < 1000; count++)
        {
            property(cases.Generate(random, null, out _));
        }
    }
}
