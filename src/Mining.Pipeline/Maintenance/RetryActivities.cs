using Mining.Corpus.Cataloguing;
using Mining.Pipeline.Activities;
using Mining.Pipeline.Configuration;
using Mining.Pipeline.Sources;

namespace Mining.Pipeline.Maintenance;

/// <summary>Which failures to try again.</summary>
/// <param name="Items">Their addresses. None means all.</param>
/// <param name="Step">Their step. Null means any.</param>
public sealed record RetryChoice(IReadOnlyList<string> Items, string? Step)
{
    /// <summary>The failures that it names. An unknown step, or an item that has not failed, is a wrong call.</summary>
    public IReadOnlyList<Failure> Among(IReadOnlyList<Failure> failures)
    {
        if (Step is not null && !Failures.Steps.Contains(Step))
        {
            throw new InputException($"'{Step}' is not a step that can fail. The steps: {string.Join(", ", Failures.Steps)}.");
        }

        var chosen = failures.Where(Names).ToList();
        return Items.Except(chosen.Select(failure => failure.Item)).FirstOrDefault() is { } unknown
            ? throw new InputException(
                $"{unknown} has not failed{(Step is null ? "" : $" in the step '{Step}'")}. 'mining status' lists what has.")
            : chosen;
    }

    public bool Names(Failure failure) =>
        (Step is null || failure.Step == Step) && (Items.Count == 0 || Items.Contains(failure.Item));
}

/// <param name="ToOpen">The sources that failed themselves.</param>
/// <param name="ToCrawl">The others that have a failed page or download.</param>
/// <param name="Mines">False in a workspace that has only been crawled.</param>
internal sealed record RetryPlan(IReadOnlyList<Source> ToOpen, IReadOnlyList<OpenSource> ToCrawl, bool Mines);

/// <summary>Chooses what <c>mining retry</c> runs again.</summary>
[OnQueue(QueueKind.Catalogue)]
internal sealed class RetryActivities(Catalogue catalogue, Settings settings)
{
    /// <summary>Lets the chosen failures be tried again, and holds all others back.</summary>
    [Activity("plan-retry")]
    public RetryPlan Plan(RetryChoice choice)
    {
        var chosen = catalogue.Failures.All().Where(choice.Names).ToList();
        catalogue.Failures.MakeOnlyDue(chosen);
        catalogue.Frontier.ReturnToDue();
        catalogue.Audio.ForgetDueRefusals();
        new CrawlUsage(catalogue).Reset();

        var (toOpen, toCrawl) = (new List<Source>(), new List<OpenSource>());
        foreach (var source in settings.Sources)
        {
            if (chosen.Any(failure => failure.Step is Failures.Open or Failures.Stream && failure.Item == source.Address))
            {
                toOpen.Add(source);
            }
            else if (catalogue.Frontier.HasDue(source.Address))
            {
                var opening = catalogue.Frontier.OpeningOf(source.Address);
                toCrawl.Add(new OpenSource(source, AsUri(opening?.Landing), AsUri(opening?.GuessedSitemap)));
            }
        }

        return new RetryPlan(toOpen, toCrawl, Mines: chosen.Count > 0 && catalogue.Rounds.All().Count > 0);
    }

    private static Uri? AsUri(string? address) => address is null ? null : new Uri(address);
}
