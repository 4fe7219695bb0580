using System.Globalization;
using Mining.Corpus.Cataloguing;
using Mining.Corpus.Reviewing;

namespace Mining.Review.Browsing;

/// <param name="Merged">The speakers that a person has merged into it.</param>
internal sealed record ShownSpeaker(
    int Id, string Label, string? Name, int Segments, double Seconds, IEnumerable<ShownSpeaker> Merged);

internal sealed record RenameRequest(int Id, string Name);

internal sealed record MergeRequest(int Id, int Into);

internal sealed record SeparateRequest(int Id);

/// <summary>The speakers with their accepted speech, and what a person may do with them.</summary>
internal sealed class SpeakerList(Catalogue catalogue)
{
    private const int LongestName = 200;

    /// <summary>Those that have speech in the corpus or a person's work in them, the most heard first.</summary>
    public IReadOnlyList<ShownSpeaker> All()
    {
        var totals = new CorpusTotals(catalogue).By(Facet.Speaker).Where(total => total.Verdict == Verdict.Accepted)
            .ToDictionary(total => int.Parse(total.Key, CultureInfo.InvariantCulture));
        var merged = catalogue.Speakers.All().ToLookup(speaker => speaker.MergedInto);

        ShownSpeaker Show(Speaker speaker) => new(
            speaker.Id, Speaker.Label(speaker.Id), speaker.Name, totals.GetValueOrDefault(speaker.Id)?.Segments ?? 0,
            totals.GetValueOrDefault(speaker.Id)?.Seconds ?? 0, merged[speaker.Id].Select(Show));

        return
        [
            .. merged[null].Where(speaker => totals.ContainsKey(speaker.Id) || speaker.Named || merged.Contains(speaker.Id))
                .Select(Show).OrderByDescending(speaker => speaker.Seconds),
        ];
    }

    public void Rename(RenameRequest request)
    {
        var name = string.Concat(request.Name.Select(letter => char.IsControl(letter) ? ' ' : letter)).Trim();
        if (name.Length > LongestName)
        {
            throw new InputException($"A speaker's name may have {LongestName} characters. Shorten it.");
        }

        catalogue.Speakers.Rename(request.Id, name.Length > 0 ? name : null);
    }

    public void Merge(MergeRequest request) => catalogue.Speakers.Merge(request.Id, request.Into);

    public void Separate(SeparateRequest request) => catalogue.Speakers.Separate(request.Id);
}
