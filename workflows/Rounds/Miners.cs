using Mining.Corpus.Storage;
using Mining.Speech;
using Mining.Text;
using Mining.Text.Pronunciation;
using Mining.Workflows.Configuration;

namespace Mining.Workflows.Rounds;

/// <summary>Keeps the miner of the round under way, as loading its models and lexicon costs more than a recording does.</summary>
internal sealed class Miners(Settings settings, FileStore store) : IDisposable
{
    private readonly Lock gate = new();
    private readonly Lazy<Pronouncer> pronouncer = new(() => new Pronouncer(Language.Of(settings.Language)));
    private (RoundModels Models, string Texts, Miner Miner)? current;

    public Pronouncer Pronouncer => pronouncer.Value;

    public Miner For(RoundModels models, string texts)
    {
        lock (gate)
        {
            if (this.current is not { } current || current.Models != models || current.Texts != texts)
            {
                Dispose();
                var judges = models.JudgeKeys().Select(key => RoundModels.Open(store, key)).ToList();
                this.current = (models, texts, new Miner(judges, settings.Device, Pronouncer, store.Get<string[]>(texts)));
            }

            return this.current.Value.Miner;
        }
    }

    public void Dispose()
    {
        this.current?.Miner.Dispose();
        this.current = null;
    }
}
