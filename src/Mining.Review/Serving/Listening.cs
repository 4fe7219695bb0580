using System.Net;
using System.Net.Sockets;

namespace Mining.Review.Serving;

/// <summary>Finds a place to listen, and says why one cannot be used.</summary>
internal static class Listening
{
    private const int UsualPort = 8642;

    public static IPEndPoint Choose(string host, int? port)
    {
        var address = host == "localhost" ? IPAddress.Loopback
            : IPAddress.TryParse(host, out var parsed) && parsed.AddressFamily == AddressFamily.InterNetwork
                && parsed.ToString() == host ? parsed
            : throw new InputException(
                $"--host: '{host}' is not an IPv4 address. Give one of this machine's, or 0.0.0.0 for all.");
        if (port is < IPEndPoint.MinPort or > IPEndPoint.MaxPort)
        {
            throw new InputException(
                $"--port: {port} is not a port. Give one up to {IPEndPoint.MaxPort}, or 0 for any free one.");
        }

        try
        {
            using var probe = new TcpListener(address, port ?? UsualPort);
            probe.Start();
            return (IPEndPoint)probe.LocalEndpoint;
        }
        catch (SocketException error)
        {
            return port is null ? Choose(host, 0) : throw new InputException(
                $"Cannot listen on {host}:{port} ({error.Message}). Name another with --port or --host.", error);
        }
    }
}
