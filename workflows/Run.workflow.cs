using Mining.Workflows.Crawling;
using Mining.Workflows.Rounds;
using Mining.Workflows.Running;

namespace Mining.Workflows;

/// <summary>The main job: crawl, mine with the model at hand, then train and mine again while that pays.</summary>
public static class RunWorkflow
{
    /// <param name="runner">What carries out the steps.</param>
    /// <param name="lastRound">The highest round to train, or null for that of the settings.</param>
    public static async Task RunAsync(IRunner runner, int? lastRound)
    {
        var round = await runner.RunAsync(RoundSteps.Begin, default);
        await CrawlWorkflow.RunAsync(runner);
        await MineAsync(runner, round);
        while (await runner.RunAsync(TrainingSteps.Plan, new RoundCap(lastRound)) is { } job)
        {
            var trained = await runner.RunAsync(TrainingSteps.Train, job);
            if (await runner.RunAsync(TrainingSteps.Adopt, trained) is { } adopted)
            {
                await MineAsync(runner, adopted);
            }
        }
    }

    private static async Task MineAsync(IRunner runner, RoundNumber round)
    {
        var cursor = await runner.RunAsync(RoundSteps.GatherTexts, round);
        while (await runner.RunAsync(RoundSteps.NextRecordings, cursor) is { Count: > 0 } recordings)
        {
            var mined = await runner.ForEachAsync(MineStep.Mine, recordings, $"Round {round.Number}: mining recordings");
            await runner.RunAsync(RoundSteps.Record, mined);
            cursor = cursor with { After = recordings[^1].Recording };
        }

        await runner.RunAsync(RoundSteps.GroupSpeakers, round);
        await runner.RunAsync(RoundSteps.Finish, round);
    }
}
