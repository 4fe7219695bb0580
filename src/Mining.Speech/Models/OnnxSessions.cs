using Microsoft.ML.OnnxRuntime;

namespace Mining.Speech.Models;

/// <summary>Opens ONNX graphs on the chosen device.</summary>
public static class OnnxSessions
{
    private static readonly Lazy<OrtEnv> Runtime = new(() =>
    {
        OnnxTelemetry.Forbid();

        // Left to itself, ONNX Runtime writes to standard error what it is about to throw.
        var options = new EnvironmentCreationOptions { logId = "mining", logLevel = OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL };
        var runtime = OrtEnv.CreateInstanceWithOptions(ref options);
        runtime.DisableTelemetryEvents();
        return runtime;
    });

    private static readonly Lazy<string?> CudaFault = new(() =>
    {
        _ = Runtime.Value;
        return ProviderProbe.FaultOf(options => options.AppendExecutionProvider_CUDA());
    });

    /// <summary>Fails when the device was asked for by name and cannot be had.</summary>
    public static void Require(Device device)
    {
        if (device == Device.Cuda && CudaFault.Value is { } fault)
        {
            throw new MachineException(
                $"The device is 'cuda', but CUDA cannot be used here ({fault}). "
                + "Install CUDA, cuDNN and the package Mining.Cli.Cuda, or choose 'auto' or 'cpu'.");
        }
    }

    /// <summary>
    /// A session that computes on its caller's thread: callers work in parallel, so results never depend on the cores.
    /// </summary>
    public static InferenceSession Open(byte[] graph, Device device)
    {
        Require(device);
        _ = Runtime.Value;
        using var options = new SessionOptions { IntraOpNumThreads = 1, InterOpNumThreads = 1, EnableMemoryPattern = false };

        // This holds for the calling thread too, and TensorPrimitives.IndexOfMax and its kin then give wrong indexes.
        options.AddSessionConfigEntry("session.set_denormal_as_zero", "1");
        if (UsesCuda(device))
        {
            options.AppendExecutionProvider_CUDA();
        }

        return new InferenceSession(graph, options);
    }

    public static bool UsesCuda(Device device) => device != Device.Cpu && CudaFault.Value is null;

    /// <summary>The same for a model that the user may have named.</summary>
    internal static InferenceSession Open(ModelFile file, Device device)
    {
        try
        {
            return Open(file.Bytes, device);
        }
        catch (OnnxRuntimeException error)
        {
            if (UsesCuda(device))
            {
                // The model is blamed only if the CPU refuses it too.
                Open(file, Device.Cpu).Dispose();
                throw new MachineException(
                    $"{file.Name} runs on the CPU, but CUDA cannot load it. {error.Message.ReplaceLineEndings(" ")} "
                    + "Free the GPU's memory, or choose the device 'cpu'.",
                    error);
            }

            throw new InputException(
                $"{file.Name}: this is not an ONNX model that can be run here. {error.Message.ReplaceLineEndings(" ")}", error);
        }
    }
}
