using System.Text;
using Mining.Cli;
using Mining.Cli.Hosting;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

if (args is [] or ["--help" or "-h"])
{
    Console.Write(CommandTree.Help());
    return 0;
}

return Invocation.RunAsync(CommandTree.Create(), args).GetAwaiter().GetResult();
