using Microsoft.ML.OnnxRuntime;
using Mining.Speech.Models;

namespace Mining.Speech.Speakers;

/// <summary>
/// Computes speaker embeddings, with the built-in model or a user's. A speaker change is looked for at every word, which takes
/// frame-level embeddings: where the user's model gives one for a whole clip, the built-in one still does that. Safe to share
/// between threads.
/// </summary>
public sealed class SpeakerEmbeddingModel : IDisposable
{
    private static readonly Lazy<string> BuiltInKey = new(() => ModelFile.Voices.Hash);

    private readonly FrameModel frames;
    private readonly UtteranceEmbeddingModel? clips;

    /// <exception cref="InputException">The user's file is no speaker embedding model that can be run.</exception>
    public SpeakerEmbeddingModel(string? userModel, Device device)
    {
        var file = userModel is null ? ModelFile.Voices : Open(userModel);
        clips = userModel is null ? null : OfAnotherToolkit(file, device);
        frames = new FrameModel(clips is null ? file : ModelFile.Voices, device);
        if (!frames.Card.OfVoices)
        {
            frames.Dispose();
            throw new InputException(
                $"{file.Name}: this is not a speaker embedding model. 'mining train --learn voices' makes one.");
        }
    }

    /// <summary>Whether it makes features of its own from the samples.</summary>
    internal bool ReadsSamples => clips is not null;

    /// <summary>Stands for the model. Vectors can be compared only when their keys are equal.</summary>
    public static string KeyOf(string? userModel) => userModel is null ? BuiltInKey.Value : Open(userModel).Hash;

    public void Dispose()
    {
        frames.Dispose();
        clips?.Dispose();
    }

    internal SpeakerEmbeddings Embed(IEnumerable<float[]> samples, Matrix energies) =>
        new(new FrameEmbeddings(frames, energies), clips?.Embed(samples, energies.Rows));

    private static ModelFile Open(string path) => File.Exists(path)
        ? ModelFile.Open(Path.GetFullPath(path))
        : throw new InputException($"{path}: there is no such file. Give 'speaker_model' an .onnx file, or leave it out.");

    private static UtteranceEmbeddingModel? OfAnotherToolkit(ModelFile file, Device device)
    {
        InferenceSession? session = null;
        try
        {
            session = OnnxSessions.Open(file.Bytes, device);
            if (session.ModelMetadata.CustomMetadataMap.ContainsKey(ModelCard.MetadataKey))
            {
                return null;
            }

            (var model, session) = (new UtteranceEmbeddingModel(file.Name, session), null);
            return model;
        }
        catch (OnnxRuntimeException error)
        {
            throw session is null
                ? new InputException($"{file.Name}: this is not an ONNX model.", error)
                : UtteranceEmbeddingModel.Unknown(file.Name, error);
        }
        finally
        {
            session?.Dispose();
        }
    }
}
