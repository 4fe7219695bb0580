using System.CommandLine;
using Mining.Demo;

Option<DirectoryInfo> output = new("--out") { Description = "Where the site, the workspace and the export go.", Required = true };
Option<DirectoryInfo> fillets = new("--fillets") { Description = "The data of Fish Fillets NG. Without it, espeak-ng speaks." };
Option<FileInfo> mining = new("--mining") { Description = "The built mining.dll. Without it, the site is served until Ctrl+C." };
var command = new RootCommand("Makes a small Czech broadcaster's site, serves it on loopback and mines it.")
{
    output, fillets.AcceptExistingOnly(), mining.AcceptExistingOnly(),
};
command.SetAction(async (call, stop) =>
{
    try
    {
        var demonstration = new Demonstration(call.GetRequiredValue(output).FullName);
        await demonstration.RunAsync(call.GetValue(fillets), call.GetValue(mining), stop);
        return 0;
    }
    catch (StepFailedException failure)
    {
        await Console.Error.WriteLineAsync(failure.Message);
        return 1;
    }
    catch (OperationCanceledException)
    {
        return 130;
    }
});
return await command.Parse(args).InvokeAsync();
