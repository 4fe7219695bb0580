using System.Text;
using Mining.Cli;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

return await Invocation.RunAsync(CommandTree.Create(), args);
