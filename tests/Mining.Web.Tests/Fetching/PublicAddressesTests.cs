using System.Net;
using Mining.Web.Fetching;

namespace Mining.Web.Tests.Fetching;

public sealed class PublicAddressesTests
{
    [Theory]
    [InlineData(false, "0.0.0.0 10.1.2.3 100.64.0.1 127.0.0.2 169.254.1.1 172.31.0.1 192.168.1.1 224.0.0.1 255.255.255.255")]
    [InlineData(false, ":: ::1 fe80::1 fd12::1 ff02::1 ::ffff:10.0.0.1 64:ff9b::a00:1 2002:a00:1::")]
    [InlineData(true, "203.0.113.7 172.32.0.1 2001:db8::1 ::ffff:203.0.113.7 64:ff9b::cb00:7107")]
    public void An_address_is_judged_by_where_it_leads_however_it_is_spelled(bool isPublic, string addresses) =>
        Assert.All(addresses.Split(' '), address => Assert.Equal(isPublic, PublicAddresses.Contain(IPAddress.Parse(address))));
}
