using Mining.Workflows.Agreeing;
using Mining.Workflows.Crawling;
using Mining.Workflows.Nights;
using Mining.Workflows.Retraining;
using Mining.Workflows.Rounds;
using Mining.Workflows.Running;

namespace Mining.Workflows;

/// <summary>The main job: crawl, mine with the model at hand, then train and mine again while that pays.</summary>
public static class RunWorkflow
{
    internal static readonly Flow<RoundCap> Run = Flow.Once<RoundCap>("run", (runner, cap) => RunAsync(runner, cap.Last));

    internal static readonly Flow<RoundPlace> Round = new("round", MineAsync);

    internal static readonly Flow<TrainingJob> Training = Flow.Once<TrainingJob>("training", TrainAsync);

    /// <param name="runner">What carries out the steps.</param>
    /// <param name="lastRound">The most rounds to train, or null for that of the settings.</param>
    public static async Task RunAsync(IRunner runner, int? lastRound)
    {
        await runner.RunAsync(NightSteps.Begin, new NightOf("run"));
        var round = await runner.RunAsync(RoundSteps.Begin, default);
        await CrawlWorkflow.RunAsync(runner);
        await runner.FollowAsync(Round, new RoundPlace(round));
        while (await runner.RunAsync(TrainingSteps.Plan, new RoundCap(lastRound)) is { } job)
        {
            await runner.FollowAsync(Training, job);
        }

        await runner.FollowAsync(AgreementWorkflow.Agreement, new AgreementPlace(lastRound));
        await runner.RunAsync(NightSteps.Sweep, default);
        await runner.RunAsync(NightSteps.End, default);
    }

    private static async Task TrainAsync(IRunner runner, TrainingJob job)
    {
        var trained = await runner.RunAsync(job.Recipe.IsOutside ? TrainingSteps.TrainOutside : TrainingSteps.Train, job);
        if (await runner.RunAsync(TrainingSteps.Adopt, trained) is { } adopted)
        {
            await runner.FollowAsync(Round, new RoundPlace(adopted));
        }
    }

    private static async Task<RoundPlace?> MineAsync(IRunner runner, RoundPlace place)
    {
        var round = place.Round;
        var cursor = place.Cursor ?? await runner.RunAsync(RoundSteps.GatherTexts, round);
        if (await runner.RunAsync(RoundSteps.NextRecordings, cursor) is { Count: > 0 } recordings)
        {
            var work = cursor.Strictness is null ? "decoding and calibrating" : "mining recordings";
            var mined = await runner.ForEachAsync(MineStep.Mine, recordings, $"Round {round.Number}: {work}");
            await runner.RunAsync(RoundSteps.Record, mined);
            return place with { Cursor = cursor with { After = recordings[^1].Recording } };
        }

        if (cursor.Strictness is null)
        {
            return place with { Cursor = await runner.RunAsync(CalibrationStep.Calibrate, cursor) };
        }

        await runner.RunAsync(SpeakerStep.GroupSpeakers, round);
        await runner.RunAsync(RoundSummary.Finish, round);
        return null;
    }
}

/// <summary>How far a round has come. It has no cursor before its first turn.</summary>
internal sealed record RoundPlace(RoundNumber Round, RoundCursor? Cursor = null);
