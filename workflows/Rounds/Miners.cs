using Mining.Corpus.Storage;
using Mining.Speech;
using Mining.Text;
using Mining.Text.Pronunciation;
using Mining.Workflows.Configuration;

namespace Mining.Workflows.Rounds;

/// <summary>Keeps the miner of the round under way, as loading its models and lexicon costs more than a recording does.</summary>
internal sealed class Miners(Settings settings, FileStore store) : IDisposable
{
    private readonly Lock _gate = new();
    private readonly Lazy<Pronouncer> _pronouncer = new(() => new Pronouncer(Language.Of(settings.Language)));
    private (RoundModels Models, string Texts, Miner Miner)? _current;

    public Pronouncer Pronouncer => _pronouncer.Value;

    public Miner For(RoundModels models, string texts)
    {
        lock (_gate)
        {
            if (_current is not { } current || current.Models != models || current.Texts != texts)
            {
                Dispose();
                var judges = models.JudgeKeys().Select(key => RoundModels.Open(store, key)).ToList();
                _current = (models, texts, new Miner(judges, settings.Device, Pronouncer, store.Get<string[]>(texts)));
            }

            return _current.Value.Miner;
        }
    }

    public void Dispose()
    {
        _current?.Miner.Dispose();
        _current = null;
    }
}
