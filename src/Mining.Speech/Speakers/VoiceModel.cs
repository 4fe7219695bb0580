using Mining.Speech.Models;

namespace Mining.Speech.Speakers;

/// <summary>The model that describes voices. Safe to share between threads.</summary>
internal sealed class VoiceModel(string? userModel, Device device) : IDisposable
{
    private readonly FrameModel model = new(userModel is null ? ModelFile.Voices : ModelFile.Open(userModel), device);

    public Voices Listen(string audio, Matrix energies, Matrix features) => new(model, features);

    public void Dispose() => model.Dispose();
}
