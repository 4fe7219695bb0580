using Mining.Pipeline.Train;
using Mining.Workflows.Runners;
using Temporalio.Workflows;

namespace Mining.Workflows;

/// <summary>Trains a round's models and, unless they did worse than the last, mines with them.</summary>
[Workflow("training")]
internal sealed class TrainingWorkflow : SteppedWorkflow<TrainingJob>
{
    [WorkflowRun]
    public Task<RunProgress> RunAsync(WorkflowInput<TrainingJob> input) => RunOnTemporalAsync(input);

    public override WorkflowSubject SubjectOf(TrainingJob state) => new(Round: state.Round);

    public override async Task<TrainingJob?> StepAsync(IRunner runner, TrainingJob state)
    {
        var trained = state.Recipe.IsExternal
            ? await runner.RunAsync((ExternalTrainerActivities trainer) => trainer.TrainAsync(state))
            : await runner.RunAsync((TrainActivities trainer) => trainer.Train(state));
        if (await runner.RunAsync((TrainingPlanActivities training) => training.Adopt(trained)) is { } adopted)
        {
            await runner.RunWorkflowAsync(new RoundWorkflow(), new RoundState(adopted));
        }

        return null;
    }
}
