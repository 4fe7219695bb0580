using System.IO.Compression;
using UglyToad.PdfPig.Filters;
using UglyToad.PdfPig.Tokenization.Scanner;
using UglyToad.PdfPig.Tokens;

namespace Mining.Text.Files.Pdf;

/// <summary>PdfPig's own filters, each of which pays for its output before it makes any.</summary>
internal sealed class PdfFilters(PdfBudget budget) : IFilterProvider
{
    public PdfBudget Budget => budget;

    public IReadOnlyList<IFilter> GetFilters(DictionaryToken dictionary) =>
        Metered(DefaultFilterProvider.Instance.GetFilters(dictionary));

    public IReadOnlyList<IFilter> GetNamedFilters(IReadOnlyList<NameToken> names) =>
        Metered(DefaultFilterProvider.Instance.GetNamedFilters(names));

    public IReadOnlyList<IFilter> GetAllFilters() => Metered(DefaultFilterProvider.Instance.GetAllFilters());

    /// <summary>Charges for streams with no filter too, since a page may name one many times.</summary>
    public ILookupFilterProvider ForContents(ILookupFilterProvider filters) => new Contents(filters, new Meter(null, budget));

    private IFilter[] Metered(IReadOnlyList<IFilter> filters) => [.. filters.Select(filter => new Meter(filter, budget))];

    private sealed class Meter(IFilter? filter, PdfBudget budget) : IFilter
    {
        private const int ZlibHeader = 2;

        public bool IsSupported => filter?.IsSupported ?? true;

        public Memory<byte> Decode(Memory<byte> input, DictionaryToken dictionary, IFilterProvider provider, int index)
        {
            // LZW, which gives no size in advance, went out of use for text in the 1990s. The rest are for pictures.
            budget.Require(
                filter is null or FlateFilter or Ascii85Filter or AsciiHexDecodeFilter or RunLengthFilter,
                "packs its text by a method that is not read, such as LZW");
            if (filter is FlateFilter)
            {
                // A predictor sets aside whole rows.
                var parameters = DecodeParameterResolver.GetFilterParameters(dictionary, index);
                budget.Unpack(parameters.TryGet(NameToken.Columns, out NumericToken row) ? 64 * Math.Abs((long)row.Int) : 0);
                ChargeInflated(input);
            }
            else
            {
                budget.Unpack(input.Length * (filter is RunLengthFilter ? 64L : 1));
            }

            return filter?.Decode(input, dictionary, provider, index) ?? input;
        }

        private void ChargeInflated(Memory<byte> input)
        {
            var packed = new MemoryStream(input[Math.Min(input.Length, ZlibHeader)..].ToArray());
            using var inflated = new DeflateStream(packed, CompressionMode.Decompress);
            Span<byte> buffer = stackalloc byte[8192];
            try
            {
                for (int count; (count = inflated.Read(buffer)) > 0;)
                {
                    budget.Unpack(count);
                }
            }
            catch (InvalidDataException)
            {
                // The filter stops at the same place, and decides what becomes of the stream.
            }
        }
    }

    private sealed class Contents(ILookupFilterProvider filters, IFilter plain) : ILookupFilterProvider
    {
        public IReadOnlyList<IFilter> GetFilters(DictionaryToken dictionary, IPdfTokenScanner scanner) =>
            filters.GetFilters(dictionary, scanner) is { Count: > 0 } named ? named : [plain];

        public IReadOnlyList<IFilter> GetFilters(DictionaryToken dictionary) => filters.GetFilters(dictionary);

        public IReadOnlyList<IFilter> GetNamedFilters(IReadOnlyList<NameToken> names) => filters.GetNamedFilters(names);

        public IReadOnlyList<IFilter> GetAllFilters() => filters.GetAllFilters();
    }
}
