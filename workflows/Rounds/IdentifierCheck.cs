using Mining.Speech.Identifying;
using Mining.Speech.Models;
using Mining.Workflows.Running;

namespace Mining.Workflows.Rounds;

/// <summary>Opens the workspace's spoken-language identifier before the crawl, and says so if it will do nothing.</summary>
internal static class IdentifierCheck
{
    public static void Run(StepContext context)
    {
        if (context.Settings.LanguageIdentifier is not { } path)
        {
            return;
        }

        using var identifier = new LanguageIdentifier(ModelFile.Open(path), Device.Cpu);
        var code = context.Settings.OwnLanguage().Code;
        if (!identifier.Knows(code))
        {
            context.Progress.Tell(
                $"{path} has learned {string.Join(", ", identifier.Languages)} and not {code}, so it tags and drops nothing.");
        }
    }
}
