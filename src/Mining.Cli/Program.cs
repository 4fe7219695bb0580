using System.CommandLine;
using System.Text;
using Mining.Cli;
using Mining.Cli.Commands;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

var root = new RootCommand("Turns a broadcaster's web archive into a speech corpus.")
{
    SharedOptions.Workspace,
    InitCommand.Create(), RunCommand.Create(), CrawlCommand.Create(), StatusCommand.Create(), RetryCommand.Create(),
    ReviewCommand.Create(), ExportCommand.Create(), ForgetCommand.Create(), EvalCommand.Create(), AlignCommand.Create(),
    CheckCommand.Create(), TranscribeCommand.Create(), InspectCommand.Create(), LanguageCommand.Create(), TrainCommand.Create(),
    ModelsCommand.Create(), WorkerCommand.Create(), ScheduleCommand.Create(), ReplayCommand.Create(), DoctorCommand.Create(),
    CompletionCommand.Create(),
};
return await Invocation.RunAsync(root, args);
