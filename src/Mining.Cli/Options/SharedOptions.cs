using System.CommandLine.Parsing;
using System.Globalization;
using Mining.Pipeline.Workspaces;
using Mining.Speech.Models;
using Mining.Text;

namespace Mining.Cli.Options;

/// <summary>The options that mean the same in every command that takes them.</summary>
internal static class SharedOptions
{
    public static Option<bool> DryRun { get; } =
        new("--dry-run") { Description = "Say what would be removed, and change nothing." };

    public static Option<string> Workspace { get; } = new("--workspace", "-w")
    {
        Description = "The workspace's folder.",
        HelpName = "DIR",
        DefaultValueFactory = _ => ".",
        Recursive = true,
        Validators = { RefuseEmpty },
    };

    public static Option<bool> Json { get; } = new("--json") { Description = "Write JSON alone to standard output." };

    public static Option<string> Out { get; } = new("--out")
    {
        Description = "The folder to write to. An earlier export in it is replaced, and other files stay.",
        HelpName = "DIR",
        Required = true,
        Validators = { RefuseEmpty },
    };

    public static Option<string> Language { get; } = new("--language")
    {
        Description = "The language's code, any that 'espeak-ng --voices' lists, or the path of a profile such as qaa.yaml.",
        HelpName = "CODE",
        Required = true,
        Validators = { RefuseEmpty },
    };

    public static Option<string> Model { get; } = new("--model")
    {
        Description = "The model to start from.",
        HelpName = "NAME|PATH",
        DefaultValueFactory = _ => ModelFile.BuiltInName,
        Validators = { RefuseEmpty },
    };

    public static Option<string> OtherModel { get; } = new("--model")
    {
        Description = "Use this model in place of the workspace's best.",
        HelpName = "NAME|PATH",
        Validators = { RefuseEmpty },
    };

    public static Option<Device> Device { get; } = new("--device")
    {
        Description = "Where models run. auto takes CUDA where it works, else the CPU.",
        HelpName = "auto|cpu|cuda",
    };

    public static Option<double> MaxLabelError { get; } = new("--max-label-error")
    {
        Description = "The most word errors that accepted labels may be estimated to hold, in percent.",
        HelpName = "PERCENT",
        DefaultValueFactory = _ => 1,
        CustomParser = ReadPercent,
    };

    public static Option<int?> Round { get; } = new("--round")
    {
        Description = "Use this round's model in place of the best. 0 is the seed.",
        HelpName = "N",
    };

    public static Option<string> Vocabulary { get; } = new("--vocabulary")
    {
        Description = "A file with one word a line. The recogniser may say exactly these.",
        HelpName = "FILE",
        Validators = { RefuseEmpty },
    };

    public static IReadOnlyList<string>? ReadVocabulary(this ParseResult call, Language language) =>
        call.GetValue(Vocabulary) is { } file ? language.Words(LocalText.Read(file)) : null;

    public static Workspace OpenWorkspace(this ParseResult call, bool evenOnFullDisk = false) =>
        Pipeline.Workspaces.Workspace.Open(call.GetRequiredValue(Workspace), evenOnFullDisk);

    private static double ReadPercent(ArgumentResult result)
    {
        var text = result.Tokens[0].Value;
        if (!double.TryParse(text.TrimEnd('%'), NumberStyles.Float, CultureInfo.InvariantCulture, out var percent)
            || percent is not (> 0 and <= 50))
        {
            result.AddError($"--max-label-error: '{text}' is not a percentage above 0 and up to 50. Write, for example, 0.5.");
        }

        return percent;
    }

    /// <summary>An unset shell variable gives an empty argument, which must not pass for the current folder.</summary>
    private static void RefuseEmpty(OptionResult result)
    {
        if (result.Tokens.Any(token => string.IsNullOrWhiteSpace(token.Value)))
        {
            result.AddError($"Option '{result.Option.Name}' is empty.");
        }
    }
}
