namespace Mining.Speech.Models;

/// <summary>
/// Loads ONNX Runtime and quantises a model on another core, while a command reads its other inputs. A failure is left for the
/// model's first use, which reports it.
/// </summary>
public sealed class ModelPreload : IDisposable
{
    private readonly Task loading;

    private ModelPreload(Task loading) => this.loading = loading;

    public static ModelPreload Start(ModelFile model, Device device) =>
        new(Task.Run(() => !model.IsExternal && !OnnxSessions.UsesCuda(device) ? model.Quantised : model));

    /// <summary>A process must not exit while a native library is being loaded.</summary>
    public void Dispose() => Task.WaitAny(loading);
}
