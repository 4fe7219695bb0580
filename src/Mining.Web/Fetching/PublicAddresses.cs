using System.Net;
using System.Net.Sockets;

namespace Mining.Web.Fetching;

/// <summary>Tells the open internet from the user's own machine and network, after IANA's special-purpose ranges.</summary>
internal static class PublicAddresses
{
    private static readonly IPNetwork[] Reserved =
    [
        .. new[]
        {
            "0.0.0.0/8", "10.0.0.0/8", "100.64.0.0/10", "127.0.0.0/8", "169.254.0.0/16", "172.16.0.0/12",
            "192.0.0.0/24", "192.168.0.0/16", "198.18.0.0/15", "224.0.0.0/3",
        }.Select(IPNetwork.Parse),
    ];

    private static readonly IPNetwork GlobalUnicast = IPNetwork.Parse("2000::/3");
    private static readonly IPNetwork Nat64 = IPNetwork.Parse("64:ff9b::/96");
    private static readonly IPNetwork SixToFour = IPNetwork.Parse("2002::/16");

    internal static bool Contain(IPAddress address)
    {
        if (address.AddressFamily == AddressFamily.InterNetwork)
        {
            return !Reserved.Any(network => network.Contains(address));
        }

        return CarriedVersion4(address) is { } carried ? Contain(carried) : GlobalUnicast.Contains(address);
    }

    private static IPAddress? CarriedVersion4(IPAddress address) =>
        address.IsIPv4MappedToIPv6 || Nat64.Contains(address) ? new IPAddress(address.GetAddressBytes()[12..])
        : SixToFour.Contains(address) ? new IPAddress(address.GetAddressBytes()[2..6])
        : null;
}
