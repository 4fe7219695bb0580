using System.Net.Sockets;

namespace Mining.Soak.Running;

/// <summary>Starts the mining program in a folder, where each command's output goes to NAME.log.</summary>
internal sealed class MiningTool(string program, string folder)
{
    public string Folder => folder;

    public LoggedProcess Start(string name, params string[] arguments) => Start(name, arguments, []);

    /// <summary>Starts a command that reports its steps, through <see cref="StartupHook"/>.</summary>
    public LoggedProcess Start(string name, string[] arguments, Action<StepEvent> onStep)
    {
        // A name that begins with NUL is in Linux's abstract namespace, and leaves no file.
        var address = $"mining-soak-{Guid.NewGuid():N}";
        var listener = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        listener.Bind(new UnixDomainSocketEndPoint($"\0{address}"));
        listener.Listen();
        var process = Start(name, arguments, new Dictionary<string, string>
        {
            ["DOTNET_STARTUP_HOOKS"] = typeof(StartupHook).Assembly.Location,
            [StartupHook.SocketVariable] = address,
        });
        new Thread(() => Relay(listener, process, onStep)) { IsBackground = true }.Start();
        return process;
    }

    public async Task SucceedAsync(string name, string[] arguments, CancellationToken cancellation)
    {
        using var process = Start(name, arguments);
        await process.SucceedAsync(cancellation);
    }

    private static void Relay(Socket listener, LoggedProcess process, Action<StepEvent> onStep)
    {
        try
        {
            using var stream = new NetworkStream(listener.Accept(), ownsSocket: true);
            using var reader = new StreamReader(stream);
            while (reader.ReadLine()?.Split(' ') is [var moment, var step, var attempt])
            {
                onStep(new StepEvent(process, Enum.Parse<StepMoment>(moment), step, attempt));
                stream.WriteByte(0);
            }
        }
        catch (IOException)
        {
            // The process has been killed.
        }
        finally
        {
            listener.Dispose();
        }
    }

    private LoggedProcess Start(string name, string[] arguments, Dictionary<string, string> variables)
    {
        // A killed process leaves its temporary files, and the runtime's sockets for debuggers.
        variables["TMPDIR"] = Directory.CreateDirectory(Path.Combine(folder, "tmp")).FullName;
        variables["DOTNET_EnableDiagnostics"] = "0";
        return LoggedProcess.Start(
            Path.Combine(folder, $"{name}.log"), [program, .. arguments], variables.Concat(SeaweedServer.Credentials));
    }
}
