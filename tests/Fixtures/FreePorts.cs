using System.Net.NetworkInformation;

namespace Mining.Fixtures;

/// <summary>Ports for servers that must be told theirs.</summary>
internal static class FreePorts
{
    /// <summary>They lie below the ports of outgoing connections, so they stay free while their server is down.</summary>
    public static int[] Take(int count)
    {
        var taken = IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners().Select(listener => listener.Port);
        return [.. Enumerable.Range(10_000, 10_000).Except(taken).Shuffle().Take(count)];
    }
}
