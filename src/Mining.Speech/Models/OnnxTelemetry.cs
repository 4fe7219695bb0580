using System.Runtime.InteropServices;

namespace Mining.Speech.Models;

/// <summary>ONNX Runtime looks up its maker's server even with telemetry events off, unless a variable forbids it.</summary>
internal static class OnnxTelemetry
{
    /// <summary>Outside Windows, .NET keeps its own copy of the environment, which native code does not see.</summary>
    public static void Forbid()
    {
        Environment.SetEnvironmentVariable("ORT_DISABLE_TELEMETRY", "1");
        if (!OperatingSystem.IsWindows())
        {
            _ = SetNativeVariable([.. "ORT_DISABLE_TELEMETRY\0"u8], [.. "1\0"u8], overwrite: 1);
        }
    }

    [DllImport("libc", EntryPoint = "setenv")]
    private static extern int SetNativeVariable(byte[] name, byte[] value, int overwrite);
}
