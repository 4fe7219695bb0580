using System.CommandLine;
using Mining.Cli.Commands;

namespace Mining.Cli;

/// <summary>All commands, in the order in which the help lists them.</summary>
internal static class CommandTree
{
    public static RootCommand Create() => new("Turns a broadcaster's web archive into a speech corpus.")
    {
        SharedOptions.Workspace,
        InitCommand.Create(), RunCommand.Create(), CrawlCommand.Create(), StatusCommand.Create(), RetryCommand.Create(),
        ReviewCommand.Create(), ExportCommand.Create(), ForgetCommand.Create(), EvalCommand.Create(), AlignCommand.Create(),
        CheckCommand.Create(), TranscribeCommand.Create(), InspectCommand.Create(), LanguageCommand.Create(),
        TrainCommand.Create(), ModelsCommand.Create(), WorkerCommand.Create(), ScheduleCommand.Create(), ReplayCommand.Create(),
        DoctorCommand.Create(), CompletionCommand.Create(),
    };
}
