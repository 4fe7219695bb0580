using Mining.Pipeline.Activities;
using Mining.Training;

namespace Mining.Pipeline.Train;

/// <summary>Shows a training's steps as progress, and says when it resumes.</summary>
public static class TrainingReport
{
    public static Action<TrainingProgress> To(IRunProgress progress, string title) => training =>
    {
        if (training.ResumedAt > 0 && training.Step == training.ResumedAt + 1)
        {
            progress.Tell($"{title}: resumed from the checkpoint at step {training.ResumedAt} of {training.Steps}.");
        }

        progress.Report(title, training.Step, training.Steps);
    };
}
