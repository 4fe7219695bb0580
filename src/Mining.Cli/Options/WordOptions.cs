using Mining.Pipeline.Models;
using Mining.Pipeline.Workspaces;
using Mining.Text;

namespace Mining.Cli.Options;

/// <summary>The options that say where a recogniser's words come from.</summary>
internal static class WordOptions
{
    public static Option<string[]> Texts { get; } = new("--text")
    {
        Description = "More text of the language, as one more source. May be given several times.",
        HelpName = "FILE",
    };

    public static Option<string[]> Arpa { get; } = new("--arpa")
    {
        Description = "A language model to mix in, plain or gzipped. May be given several times.",
        HelpName = "FILE",
    };

    public static Option<bool?> Widen { get; } = new("--widen")
    {
        Description =
            "Decode a second time, with other inflections of the first pass's words (HDLA). On unless --vocabulary is given.",
        HelpName = "true|false",
    };

    public static bool Widens(this ParseResult call) => call.GetValue(Widen) ?? call.GetValue(SharedOptions.Vocabulary) is null;

    /// <summary>The workspace's sources, if there is one, and the files of --text.</summary>
    public static IReadOnlyList<TextSource> ReadTexts(this ParseResult call, Workspace? workspace) =>
    [
        .. workspace?.TextSources() ?? [],
        .. call.GetValue(Texts) is { Length: > 0 } files
            ? [new TextSource(string.Join(", ", files), [.. files.Select(LocalText.Read)], IsSpoken: false)]
            : Array.Empty<TextSource>(),
    ];

    public static LanguageModel ReadLanguageModel(
        this ParseResult call, Workspace? workspace, Language language, IReadOnlyList<string>? vocabulary) => new(
        language,
        call.ReadTexts(workspace),
        [.. (workspace?.Settings.LanguageModels ?? []).Concat(call.GetValue(Arpa) ?? [])
            .Select(file => ArpaFile.Read(file, language))],
        vocabulary);
}
