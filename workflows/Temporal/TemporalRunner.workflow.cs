using Mining.Corpus.Cataloguing;
using Mining.Workflows.Running;
using Temporalio.Exceptions;
using Temporalio.Workflows;

namespace Mining.Workflows.Temporal;

/// <summary>Runs steps as activities, and flows as child workflows. This is workflow code: it must replay.</summary>
internal sealed class TemporalRunner(TaskQueues queues, RunProgress progress) : IRunner
{
    /// <summary>A step's own policy ends the attempts that fail. This also bounds those that die with their worker.</summary>
    private const int MostAttempts = 10;

    private const int MostPending = 200;

    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(30);

    public RunProgress Progress { get; private set; } = progress;

    public Task<TOutput> RunAsync<TInput, TOutput>(Step<TInput, TOutput> step, TInput input) =>
        ExecuteAsync<TOutput>(step.Name, OptionsOf(step, input), [input]);

    public async Task<IReadOnlyList<TOutput>> ForEachAsync<TItem, TOutput>(
        Step<TItem, TOutput> step, IReadOnlyList<TItem> items, string title)
        where TItem : IItem
    {
        Progress = Progress.Count(title, done: 0, total: items.Count);
        var outputs = new List<TOutput>();
        foreach (var batch in items.Chunk(MostPending))
        {
            outputs.AddRange(await (step.InBatches ? TogetherAsync(step, batch, title) : OneByOneAsync(step, batch, title)));
        }

        return outputs;
    }

    public async Task FollowAsync<TState>(Flow<TState> flow, TState state)
        where TState : class
    {
        Progress = await Workflow.ExecuteChildWorkflowAsync<RunProgress>(
            flow.Name, [FlowInput.OfChild(queues, state, Progress)], new() { Id = $"{queues.Name}-{flow.Name}" });
    }

    /// <summary>Records why the run ends, also when it was cancelled.</summary>
    public async Task NoteStopAsync(FailureException error)
    {
        var options = OptionsOf(OutcomeSteps.NoteStop, null);
        options.CancellationToken = CancellationToken.None;
        try
        {
            await ExecuteAsync<None>(OutcomeSteps.NoteStop.Name, options, [StepFailure.ForUser(error).Message]);
        }
        catch (ActivityFailureException)
        {
            // The catalogue may be what failed, and the first error is the one to show.
        }
    }

    private async Task<IReadOnlyList<TOutput>> TogetherAsync<TItem, TOutput>(
        Step<TItem, TOutput> step, TItem[] items, string title)
    {
        var outputs = await ExecuteAsync<IReadOnlyList<TOutput>>(step.Name, OptionsOf(step, items), [items, title]);
        Progress = Progress.Count(title, done: items.Length, total: 0);
        return outputs;
    }

    private async Task<IReadOnlyList<TOutput>> OneByOneAsync<TItem, TOutput>(
        Step<TItem, TOutput> step, TItem[] items, string title)
        where TItem : IItem
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(Workflow.CancellationToken);
        ActivityFailureException? fatal = null;
        var results = await Workflow.WhenAllAsync(items.Select(AttemptAsync).ToList());
        if (fatal is not null)
        {
            throw fatal;
        }

        await RunAsync(OutcomeSteps.Record, new Outcomes(
            step.Name,
            [.. items.Where((_, index) => results[index].Failure is null).Select(item => item.Address)],
            [.. results.Select(result => result.Failure).OfType<Failure>()]));
        return [.. results.Where(result => result.Failure is null).Select(result => result.Output!)];

        async Task<(TOutput? Output, Failure? Failure)> AttemptAsync(TItem item)
        {
            var options = OptionsOf(step, item);
            options.CancellationToken = stop.Token;
            try
            {
                return (await ExecuteAsync<TOutput>(step.Name, options, [item]), null);
            }
            catch (ActivityFailureException error) when (StepFailure.EndsTheRun(error))
            {
                fatal ??= error;
                stop.Cancel();
                return default;
            }
            catch (ActivityFailureException error)
            {
                return (default, StepFailure.Of(error, item.Address, MostAttempts));
            }
            finally
            {
                Progress = Progress.Count(title, done: 1, total: 0);
            }
        }
    }

    private async Task<TOutput> ExecuteAsync<TOutput>(string step, ActivityOptions options, object?[] arguments)
    {
        var result = await Workflow.ExecuteActivityAsync<StepResult<TOutput>>(step, arguments, options);
        Progress = Progress.Tell(result.Messages);
        return result.Output;
    }

    private ActivityOptions OptionsOf<TInput, TOutput>(Step<TInput, TOutput> step, object? input) => new()
    {
        TaskQueue = queues.For(step.Kind),
        Summary = input is IItem { Address.Length: <= 200 } item ? item.Address : null,
        StartToCloseTimeout = step.TimeLimit,
        HeartbeatTimeout = LongestSilence,
        CancellationType = ActivityCancellationType.WaitCancellationCompleted,
        RetryPolicy = new()
        {
            InitialInterval = step.Retries.FirstWait,
            MaximumInterval = step.Retries.LongestWait,
            MaximumAttempts = Math.Max(MostAttempts, step.Retries.Attempts),
        },
    };
}
