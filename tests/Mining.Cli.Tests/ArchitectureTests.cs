using System.Text.RegularExpressions;

namespace Mining.Cli.Tests;

/// <summary>
/// Holds the source to its layout. It reads the source, since compiled code does not show where a constant is from.
/// </summary>
public sealed partial class ArchitectureTests
{
    private static readonly List<SourceFile> Files =
    [
        .. from folder in (string[])["src", "workflows"]
           from path in Directory.EnumerateFiles(Checkout.PathOf(folder), "*.cs", SearchOption.AllDirectories)
           where !path.Contains("node_modules", StringComparison.Ordinal) && Path.GetFileName(path) != "Program.cs"
           select new SourceFile(path, CommentOrString().Replace(File.ReadAllText(path), " ")),
    ];

    [Fact]
    public void Namespaces_depend_one_way()
    {
        var types = Files.SelectMany(file => file.Types, (file, type) => (type, file.Namespace)).Distinct().ToDictionary();

        // A file needs no using directive for the namespaces that enclose its own, nor for a name that it qualifies.
        var uses = Files.SelectMany(
            file => Matches(Using(), file.Code)
                .Concat(Matches(TypeName(), file.Code).Select(name => types.GetValueOrDefault(name)).OfType<string>()
                    .Where(other => file.Namespace.StartsWith($"{other}.", StringComparison.Ordinal)))
                .Concat(Qualified().Matches(file.Code)
                    .Select(name => (Last: name.Groups[1].Value, Whole: types.GetValueOrDefault(name.Groups[2].Value, "")))
                    .Where(name =>
                        name.Whole.EndsWith($".{name.Last}", StringComparison.Ordinal) && !types.ContainsKey(name.Last))
                    .Select(name => name.Whole)),
            (file, other) => (From: file.Namespace, To: other)).Where(use => use.From != use.To).ToHashSet();
        Assert.Contains(("Mining.Pipeline.Mine", "Mining.Speech.Alignment"), uses);

        // Whatever is left once the dependencies on leaves and from roots are taken away lies on a cycle.
        while (uses.RemoveWhere(use => !uses.Any(next => next.From == use.To) || !uses.Any(last => last.To == use.From)) > 0)
        {
        }

        Assert.Empty(uses);
    }

    [Fact]
    public void A_namespace_is_its_folder() => Assert.All(Files, file => Assert.EndsWith(
        $".{file.Namespace}",
        Path.GetDirectoryName(file.Path)!.Replace(Path.DirectorySeparatorChar, '.')
            .Replace(".workflows", ".Mining.Workflows", StringComparison.Ordinal),
        StringComparison.Ordinal));

    [Fact]
    public void One_name_means_one_type() => Assert.DoesNotContain(
        Files.SelectMany(file => file.Types, (file, type) => (type, file.Namespace)).Distinct().CountBy(each => each.type),
        each => each.Value > 1);

    private static IEnumerable<string> Matches(Regex pattern, string code) =>
        pattern.Matches(code).Select(match => match.Groups[1].Value);

    [GeneratedRegex("""//.*|"(\\.|[^"\\\n])*"(?!")""")]
    private static partial Regex CommentOrString();

    [GeneratedRegex(@"^namespace ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex NamespaceLine();

    [GeneratedRegex(@"^using (Mining[\w.]*);", RegexOptions.Multiline)]
    private static partial Regex Using();

    [GeneratedRegex(@"^(?:public|internal) [a-z ]*(?:class|record|struct|enum|interface) ([A-Z]\w*)", RegexOptions.Multiline)]
    private static partial Regex Declaration();

    [GeneratedRegex(@"(?<![\w.])([A-Z]\w*)(?=[.<>(?\[]| [a-z])")]
    private static partial Regex TypeName();

    [GeneratedRegex(@"\b([A-Z]\w*)\.(?=([A-Z]\w*))")]
    private static partial Regex Qualified();

    private sealed record SourceFile(string Path, string Code)
    {
        public string Namespace { get; } = Matches(NamespaceLine(), Code).Single();

        public IEnumerable<string> Types => Matches(Declaration(), Code);
    }
}
