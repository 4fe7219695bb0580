using System.Data;
using Dapper;

namespace Mining.Corpus.Cataloguing;

/// <summary>What a page said of a recording at one time.</summary>
internal sealed record ArticleVersion(string Page, string Title, string Author, string Text, string Date, string Licence);

/// <summary>
/// Saves articles so that a recording never loses the text that it was mined with. A corrected or longer text is taken, and one
/// that has lost passages only adds to the earlier one. After any change of a passage, the audio is checked for a change too.
/// </summary>
internal static class ArticleRevisions
{
    private const string Taken = "taken";
    private const string Merged = "merged";
    private const string Refused = "refused";
    private const int NoticeLetters = 150;
    private const string Fields = "page, title, author, text, date, licence";
    private const string Own = "found_in = @foundIn AND audio = @audio";

    /// <returns>False if the earlier version stands whole.</returns>
    public static bool Save(IDbConnection connection, string foundIn, string audio, ArticleVersion offered)
    {
        var place = new { foundIn, audio };
        var current = connection.QueryFirstOrDefault<ArticleVersion>(
            $"""
            SELECT {Fields} FROM articles JOIN texts ON hash = text_hash JOIN audio ON address = articles.audio
            WHERE found_in = @foundIn AND articles.audio = @audio AND recording IS NOT NULL
            """,
            place);
        if (current is null)
        {
            Write(connection, foundIn, audio, offered);
            return true;
        }

        var (lastText, lastOutcome) = connection.QueryFirstOrDefault<(string?, string?)>(
            $"SELECT text, outcome FROM revisions WHERE {Own} AND role = 'offered'", place);
        if (lastText == offered.Text && lastOutcome != Taken)
        {
            return lastOutcome == Merged;
        }

        var change = current.Text == offered.Text ? null : TextChange.Of(current.Text, offered.Text);
        var outcome = change is { Lost: > 0 } ? OutcomeOfLoss(connection, audio, change, lastOutcome == Merged) : Taken;
        if (change is { Lost: > 0 } or { Added: > 0 })
        {
            Keep(connection, foundIn, audio, "earlier", Taken, current);
            Keep(connection, foundIn, audio, "offered", outcome, offered);
            connection.Execute("INSERT OR IGNORE INTO rechecks VALUES (@audio)", place);
        }
        else
        {
            connection.Execute($"DELETE FROM revisions WHERE {Own} AND role = 'offered' AND outcome <> 'taken'", place);
        }

        if (outcome != Refused)
        {
            var text = outcome == Merged ? $"{current.Text}\n{change!.AddedLines()}" : offered.Text;
            Write(connection, foundIn, audio, offered with { Text = text });
        }

        if (outcome != Taken || lastOutcome is not null)
        {
            NoteLoss(connection, foundIn);
        }

        return outcome != Refused;
    }

    /// <summary>Saves a version whatever it has lost.</summary>
    public static void Overwrite(IDbConnection connection, string foundIn, string audio, ArticleVersion version)
    {
        Write(connection, foundIn, audio, version);
        connection.Execute($"DELETE FROM revisions WHERE {Own}", new { foundIn, audio });
        NoteLoss(connection, foundIn);
    }

    /// <summary>Gives each article of an audio address the text that its page has now.</summary>
    public static void TakeOffered(IDbConnection connection, string audio)
    {
        foreach (var (foundIn, offered) in Versions(connection, audio, "offered"))
        {
            connection.Execute(
                $"""
                INSERT OR IGNORE INTO texts VALUES (@hash, @Text);
                INSERT INTO pages SELECT @Page, source, @Title, @Author, @hash, @Date, @Licence
                FROM articles JOIN pages ON address = page WHERE {Own}
                ON CONFLICT DO UPDATE SET title = @Title, author = @Author, text_hash = @hash, date = @Date
                WHERE text_hash = (SELECT text_hash FROM articles WHERE {Own});
                """,
                Values(foundIn, audio, offered));
            Write(connection, foundIn, audio, offered);
            connection.Execute(
                $"""
                UPDATE revisions SET outcome = 'taken' WHERE {Own};
                DELETE FROM revisions WHERE {Own} AND audio NOT IN rechecks;
                """,
                new { foundIn, audio });
            NoteLoss(connection, foundIn);
        }
    }

    /// <summary>Copies the articles of an audio address to another, as they were before their texts changed.</summary>
    public static void CopyEarlier(IDbConnection connection, string audio, string copy)
    {
        connection.Execute(
            """
            INSERT OR REPLACE INTO articles
            SELECT found_in, @copy, page, title, author, text_hash, date, licence FROM articles WHERE audio = @audio
            """,
            new { audio, copy });
        Versions(connection, audio, "earlier").ForEach(each => Write(connection, each.FoundIn, copy, each.Version));
    }

    /// <summary>Drops the versions that were kept only in case the audio had changed too.</summary>
    public static void Settle(IDbConnection connection, string audio) =>
        connection.Execute("DELETE FROM revisions WHERE audio = @audio AND outcome = 'taken'", new { audio });

    /// <summary>
    /// A text that was merged from two versions is longer than either, so there only its segments count. A short notice in the
    /// place of lost text, such as a paywall's, is no reason to mine labelled speech again.
    /// </summary>
    private static string OutcomeOfLoss(IDbConnection connection, string audio, TextChange change, bool wasMerged)
    {
        var labels = connection.Query<string>(
            """
            SELECT original_text FROM corpus
            WHERE recording = (SELECT recording FROM audio WHERE address = @audio) AND verdict <> 'rejected'
            """,
            new { audio }).AsList();
        return (!change.HasShrunk || wasMerged) && !labels.Exists(change.Loses) ? Taken
            : change.Added > (labels.Count == 0 ? 0 : Math.Min(change.Lost, Math.Max(NoticeLetters, change.Lost / 2))) ? Merged
            : Refused;
    }

    private static void NoteLoss(IDbConnection connection, string foundIn)
    {
        var hasLost = connection.ExecuteScalar<bool>(
            "SELECT count(*) FROM revisions WHERE found_in = @foundIn AND outcome <> 'taken'", new { foundIn });
        Action<IDbConnection, string, UpstreamChangeKind> note = hasLost ? UpstreamChanges.Note : UpstreamChanges.Clear;
        note(connection, foundIn, UpstreamChangeKind.TextLost);
    }

    private static List<(string FoundIn, ArticleVersion Version)> Versions(IDbConnection connection, string audio, string role) =>
        connection.Query<string, ArticleVersion, (string, ArticleVersion)>(
            $"SELECT found_in, {Fields} FROM revisions WHERE audio = @audio AND role = @role",
            (foundIn, version) => (foundIn, version), new { audio, role }, splitOn: "page").AsList();

    /// <summary>The earlier version is the one from before the first of several changes.</summary>
    private static void Keep(
        IDbConnection connection, string foundIn, string audio, string role, string outcome, ArticleVersion version) =>
        connection.Execute(
            $"""
            INSERT OR {(role == "earlier" ? "IGNORE" : "REPLACE")} INTO revisions
            VALUES (@foundIn, @audio, '{role}', '{outcome}', @Page, @Title, @Author, @Text, @Date, @Licence)
            """,
            Values(foundIn, audio, version));

    private static void Write(IDbConnection connection, string foundIn, string audio, ArticleVersion version) =>
        connection.Execute(
            """
            INSERT OR IGNORE INTO texts VALUES (@hash, @Text);
            INSERT OR REPLACE INTO articles VALUES (@foundIn, @audio, @Page, @Title, @Author, @hash, @Date, @Licence);
            """,
            Values(foundIn, audio, version));

    private static DynamicParameters Values(string foundIn, string audio, ArticleVersion version)
    {
        var values = new DynamicParameters(version);
        values.AddDynamicParams(new { foundIn, audio, hash = Pages.HashOf(version.Text) });
        return values;
    }
}
