using System.CommandLine;
using System.Text;
using Mining.Cli;
using Mining.Cli.Commands;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

var root = new RootCommand("Turns a broadcaster's web archive into a speech corpus.")
{
    SharedOptions.Workspace,
};
foreach (var type in typeof(InitCommand).Assembly.GetTypes().Where(type => type.Name.EndsWith("Command", StringComparison.Ordinal)))
{
    if (type.GetMethod("Create")?.Invoke(null, null) is Command command)
    {
        root.Add(command);
    }
}

return await Invocation.RunAsync(root, args);
