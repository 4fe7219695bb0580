using Microsoft.Extensions.DependencyInjection;
using Mining.Cli.Display;
using Mining.Cli.Hosting;
using Mining.Cli.Options;
using Mining.Corpus.Exports;
using Mining.Pipeline.Configuration;
using Mining.Pipeline.Models;
using Mining.Pipeline.Onboarding;
using Mining.Pipeline.Workspaces;
using Mining.Text;

namespace Mining.Cli.Commands;

/// <summary><c>mining language donors</c>.</summary>
internal static class LanguageDonors
{
    private const int MostTexts = 500;

    private static readonly Option<string[]> Models = new("--model")
    {
        Description = "One more seed to rank: a name, a path or another workspace. May be given several times.",
        HelpName = "NAME|PATH",
    };

    private static readonly Option<int> Minutes = new("--minutes")
    {
        Description = "How much of the workspace's audio each seed mines. 0 ranks by coverage alone.",
        HelpName = "N",
        DefaultValueFactory = _ => 8,
    };

    /// <param name="code">The argument that names the language.</param>
    /// <param name="profile">The option that names its profile.</param>
    /// <param name="open">Gives the language of a call, and its workspace if it has one.</param>
    public static Command Create(Argument code, Option profile, Func<ParseResult, (Language, Workspace?)> open)
    {
        var command = new Command(
            "donors", "Rank the seeds at hand by phone coverage, and by a trial on the workspace's recordings.")
        {
            code, profile, Models, Minutes, WordOptions.Texts, SharedOptions.Json,
        };
        command.SetAction(async (call, cancellation) =>
        {
            var (language, workspace) = open(call);
            using (workspace)
            {
                await RunAsync(call, language, workspace, cancellation);
            }
        });
        return command;
    }

    private static async Task RunAsync(ParseResult call, Language language, Workspace? workspace, CancellationToken cancellation)
    {
        var minutes = call.GetValue(Minutes) is >= 0 and <= 120 and var given
            ? given
            : throw new InputException($"{Minutes.Name} must be from 0 to 120.");
        if (minutes > 0 && workspace is not null && !DonorSample.CanBeTaken(workspace))
        {
            await EmbeddedRun.RunAsync(
                workspace, scope => scope.GetRequiredService<SampleCrawl>().FetchAsync(DonorSample.MostRecordings), cancellation);
        }

        using var sample = minutes > 0 && workspace is not null ? new DonorSample(workspace, minutes) : null;
        var texts = call.ReadTexts(workspace).SelectMany(source => source.Texts.Take(MostTexts))
            .Where(text => !language.IsForeign(text));
        var ranking = new DonorRanking(language, [.. texts], sample, workspace?.Settings.Device ?? default)
        {
            MaxLabelError = workspace?.Settings.MaxLabelError ?? Settings.DefaultMaxLabelError,
        };
        var (named, seen, ranks) = (call.GetValue(Models) ?? [], new HashSet<string>(), new List<DonorRank>());
        await ProgressDisplay.ShowAsync(progress => Task.Run(() =>
        {
            foreach (var name in named.Union(SeedModels.AtHand()).Union(workspace is null ? [] : [workspace.Settings.Model]))
            {
                try
                {
                    var seed = SeedModels.Open(name);
                    ranks.AddRange(seen.Add(seed.Hash) ? [ranking.Of(name, seed, progress, cancellation)] : []);
                }
                catch (InputException error) when (!named.Contains(name))
                {
                    progress.Tell($"Left out: {error.Message}");
                }
            }
        }));
        Show(call, language, DonorRanking.InOrder(ranks), sample?.Seconds ?? 0);
    }

    private static void Show(ParseResult call, Language language, IReadOnlyList<DonorRank> donors, double seconds)
    {
        if (call.GetValue(SharedOptions.Json))
        {
            Console.WriteLine(
                ReadableJson.Line(new { Language = language.Code, TrialSeconds = Math.Round(seconds, 1), Donors = donors }));
            return;
        }

        var ending = seconds == 0 ? "Ranked by coverage alone. A trial needs a workspace whose recordings have text."
            : donors.All(donor => donor.AcceptedWords == 0)
                ? $"No seed accepted any of {Printable.Duration(seconds)}. Try more --minutes, and 'mining language check'."
            : $"Each mined the same {Printable.Duration(seconds)}. To use the best, write it as 'model' in {Workspace.SettingsName}.";
        foreach (var line in ModelLines.Of(donors).Append(ending))
        {
            Console.WriteLine(Printable.Line(line));
        }
    }
}
