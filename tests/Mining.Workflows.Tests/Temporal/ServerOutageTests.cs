using Mining.Workflows.Temporal;
using Temporalio.Exceptions;

namespace Mining.Workflows.Tests.Temporal;

public sealed class ServerOutageTests
{
    [Theory]
    [InlineData(RpcException.StatusCode.Internal, "h2 protocol error: http2 error", true)]
    [InlineData(RpcException.StatusCode.Unknown, "transport error", true)]
    [InlineData(RpcException.StatusCode.PermissionDenied, "Request unauthorized.", false)]
    public void A_broken_connection_is_sat_out_and_a_refusal_is_not(RpcException.StatusCode code, string message, bool satOut) =>
        Assert.Equal(satOut, ServerOutage.Caused(new RpcException(code, message, null)));
}
