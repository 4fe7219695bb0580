using System.Text;
using Mining.Web.Documents;

namespace Mining.Web.Tests.Documents;

public sealed class EncodingTests
{
    private const string Czech = "Šťastný převozník říkal, že večer už žádná loď nepojede, protože řeka je příliš široká.";
    private const string Russian = "Паром отошёл от пристани на рассвете, и оркестр играл до самого полудня.";
    private const string French =
        "Le bac a quitté le port à l’aube, et la fanfare a joué très fort jusqu’à la fin de la journée.";

    [Theory]
    [InlineData(Czech, "windows-1250", null, "<meta http-equiv=Content-Type content='text/html; charset=windows-1250'>")]
    [InlineData(Czech, "iso-8859-2", "text/html; charset=ISO-8859-2", "")]
    [InlineData(Czech, "iso-8859-2", null, "<meta charset=windows-1250>")]
    [InlineData(Czech, "windows-1250", null, "<meta charset=iso-8859-2>")]
    [InlineData(Czech, "windows-1250", "text/html; charset=iso-8859-1", "<meta charset=cp1250>")]
    [InlineData(Czech, "windows-1250", "text/html; charset=iso-8859-1", "<html lang=cs>")]
    [InlineData(Czech, "windows-1250", null, "")]
    [InlineData(Czech, "utf-8", "text/html; charset=windows-1250", "")]
    [InlineData(Czech, "utf-8", null, "\uFEFF")]
    [InlineData(Czech, "utf-16", null, "\uFEFF")]
    [InlineData(Czech, "utf-16BE", null, "")]
    [InlineData(Russian, "windows-1251", "text/html; charset=utf-8", "")]
    [InlineData(Russian, "windows-1251", null, "<meta charset=iso-8859-1>")]
    [InlineData(Russian, "koi8-r", null, "<meta charset=nonsense>")]
    [InlineData(French, "windows-1252", "text/html; charset=iso-8859-1", "")]
    public void Text_is_read_whether_its_encoding_is_declared_rightly_wrongly_or_not(
        string text, string name, string? type, string head)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);

        Assert.Equal(
            text, Assert.IsType<WebPage>(Document.Read(encoding.GetBytes($"{head}<p>{text}"), type, Samples.At("/"))).Text);
    }

    [Fact]
    public void One_broken_byte_does_not_spoil_a_UTF8_page() =>
        Assert.StartsWith(Czech, Document.ArticleText([.. Encoding.UTF8.GetBytes($"<p>{Czech}"), 0xC5]));
}
