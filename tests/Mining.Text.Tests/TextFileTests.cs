using System.Text;

namespace Mining.Text.Tests;

public sealed class TextFileTests : IDisposable
{
    private const string Czech = "Příliš žluťoučký kůň úpěl ďábelské ódy.\nVečer se ještě přiblížil k řece.\n";
    private const string Russian = "Съешь же ещё этих мягких булок, Иван. Да выпей чаю. Пора в Москву.\n";

    private readonly string path = Path.GetTempFileName();

    public void Dispose() => File.Delete(path);

    [Theory]
    [InlineData(65001, true)]
    [InlineData(65001, false)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1201, false)]
    [InlineData(12000, true)]
    public void Unicode_is_read_with_or_without_its_mark(int codePage, bool marked)
    {
        var encoding = Encoding.GetEncoding(codePage);
        Assert.All(
            [Czech, Russian, "plain", ""],
            text => Assert.Equal(text, Read(encoding.GetBytes(marked ? $"\uFEFF{text}" : text))));
    }

    [Fact]
    public void Every_line_end_becomes_a_line_feed() => Assert.Equal("a\nb\nc\n", Read([.. "a\r\nb\rc\n"u8]));

    [Theory]
    [InlineData(1250, Czech)]
    [InlineData(28592, Czech)]
    [InlineData(1251, Russian)]
    [InlineData(20866, Russian)]
    [InlineData(1252, "Größe der Bäume – „schön“")]
    [InlineData(1252, "Voilà où l’élève a rêvé, très près de la forêt, à Noël.")]
    [InlineData(1252, "It’s a café.")]
    public void A_legacy_code_page_is_read_when_no_other_fits(int codePage, string text) =>
        Assert.Equal(text, Read(Legacy(codePage, text)));

    [Fact]
    public void Bytes_that_fit_two_code_pages_are_refused_with_their_line() =>
        Assert.StartsWith($"{path}:2: this is not valid UTF-8", Refusal(Legacy(1250, "ano\nvečer")));

    [Fact]
    public void Damaged_UTF8_is_not_taken_for_a_legacy_code_page() =>
        Assert.Contains("not valid UTF-8", Refusal([.. Encoding.UTF8.GetBytes(Czech), 0xC5]));

    [Fact]
    public void A_file_that_is_not_text_is_refused() =>
        Assert.Contains("not a plain text file", Refusal([.. "RIFF"u8, 0, 0, 0, 0, 0xFF, 0xFE, 1, 0]));

    [Fact]
    public void A_missing_file_and_a_folder_are_named_as_such()
    {
        Assert.Contains("no such file", Assert.Throws<InputException>(() => TextFile.Read($"{path}.absent")).Message);
        Assert.Contains("folder", Assert.Throws<InputException>(() => TextFile.Read(Path.GetTempPath())).Message);
    }

    private static byte[] Legacy(int codePage, string text) =>
        CodePagesEncodingProvider.Instance.GetEncoding(codePage)!.GetBytes(text);

    private string Refusal(byte[] bytes) => Assert.Throws<InputException>(() => Read(bytes)).Message;

    private string Read(byte[] bytes)
    {
        File.WriteAllBytes(path, bytes);
        return TextFile.Read(path);
    }
}
