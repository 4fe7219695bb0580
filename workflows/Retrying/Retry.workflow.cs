using Mining.Workflows.Agreeing;
using Mining.Workflows.Crawling;
using Mining.Workflows.Nights;
using Mining.Workflows.Rounds;
using Mining.Workflows.Running;

namespace Mining.Workflows.Retrying;

/// <summary>Runs failed steps again, and mines what they bring with the model at hand. It trains nothing.</summary>
public static class RetryWorkflow
{
    internal static readonly Flow<RetryChoice> Retry = Flow.Once<RetryChoice>("retry", RunAsync);

    public static async Task RunAsync(IRunner runner, RetryChoice choice)
    {
        await runner.RunAsync(NightSteps.Begin, new NightOf("retry"));
        var plan = await runner.RunAsync(RetrySteps.Plan, choice);
        await CrawlWorkflow.GatherAsync(runner, plan.ToOpen, plan.ToCrawl);
        if (plan.Mines)
        {
            await runner.FollowAsync(RunWorkflow.Round, new RoundPlace(await runner.RunAsync(RoundSteps.Begin, default)));
            await runner.FollowAsync(AgreementWorkflow.Agreement, new AgreementPlace(MostPasses: 0));
        }

        await runner.RunAsync(NightSteps.End, default);
    }
}
