using System.Data.Common;

namespace Mining.Corpus.Cataloguing;

/// <summary>SQLite has found a part of the catalogue's file corrupt.</summary>
public sealed class DamagedCatalogueException(string path, Exception? cause = null) : DbException(
    $"{path} is damaged, or is no catalogue. Restore it from a copy that 'mining backup' made.", cause);
