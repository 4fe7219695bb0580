using Mining.Corpus.Cataloguing;
using Mining.Corpus.Reviewing;
using Mining.Text;

namespace Mining.Review.Browsing;

/// <param name="After">The id of the last segment that is already shown.</param>
internal sealed record SearchQuery(string? Words, string? Verdict, long? Speaker, string? Source, string? Tag, long? After);

/// <summary>The corpus by word, speaker, source, tag and verdict, a screenful at a time.</summary>
internal sealed class Search(Catalogue catalogue, Language language)
{
    private const int Screenful = 40;
    private const int MostCounted = 10_000;

    public object Filters()
    {
        var totals = new CorpusTotals(catalogue);
        IEnumerable<string> Keys(Facet facet) => totals.By(facet).Select(total => total.Key).Distinct();

        return new { Sources = Keys(Facet.Source), Tags = Keys(Facet.Tag), Speakers = new SpeakerList(catalogue).All() };
    }

    public object Find(SearchQuery query)
    {
        var (typed, verdict) = (query.Words ?? "", query.Verdict);
        var filter = new SegmentFilter
        {
            Words = language.Words(typed),
            OpenEnded = typed.TrimEnd().EndsWith('*'),
            Verdict = Enum.TryParse<Verdict>(verdict?.Replace("_", ""), ignoreCase: true, out var known) ? known : null,
            Checked = verdict == "checked",
            Speaker = query.Speaker is { } speaker ? int.CreateSaturating(speaker) : null,
            Source = query.Source is "" ? null : query.Source,
            Tag = query.Tag is "" ? null : query.Tag,
        };
        var search = new SegmentSearch(catalogue);
        var found = search.Find(filter, query.After ?? 0, Screenful + 1);
        var count = search.Count(filter, MostCounted + 1);
        return new
        {
            Segments = found.Take(Screenful).Select(new SegmentViews(catalogue).Of),
            HasMore = found.Count > Screenful,
            Count = Math.Min(count, MostCounted),
            IsCapped = count > MostCounted,
            filter.Words,
            filter.OpenEnded,
        };
    }
}
