using System.Diagnostics;
using System.Net.Sockets;
using System.Text;

/// <summary>
/// Runs inside the mining program, where DOTNET_STARTUP_HOOKS loads it by this name. It reports the start and end of each step's
/// span to a socket, and waits for the answer. The program's log would not do: it has no line for a step that was killed.
/// </summary>
internal static class StartupHook
{
    public const string SocketVariable = "MINING_SOAK_SOCKET";

    public static void Initialize()
    {
        var socket = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        socket.Connect(new UnixDomainSocketEndPoint($"\0{Environment.GetEnvironmentVariable(SocketVariable)}"));
        ActivitySource.AddActivityListener(new ActivityListener
        {
            ShouldListenTo = source => source.Name == "Mining",
            Sample = (ref options) => options.Name == "night" ? ActivitySamplingResult.None : ActivitySamplingResult.AllData,
            ActivityStarted = span => Report("Began", span),
            ActivityStopped = span => Report(span.Status == ActivityStatusCode.Error ? "Failed" : "Ended", span),
        });

        void Report(string moment, Activity span)
        {
            lock (socket)
            {
                socket.Send(Encoding.UTF8.GetBytes($"{moment} {span.OperationName} {span.SpanId}\n"));
                socket.Receive(new byte[1]);
            }
        }
    }
}
