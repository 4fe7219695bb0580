ALTER TABLE frontier ADD COLUMN hops INTEGER NOT NULL DEFAULT 0; -- the fewest links from the source
-- The keys of a page's content, on the few pages with each key whose links are followed.
ALTER TABLE frontier ADD COLUMN same TEXT;
ALTER TABLE frontier ADD COLUMN alike TEXT;
CREATE INDEX frontier_same ON frontier (source, same) WHERE same IS NOT NULL;
CREATE INDEX frontier_alike ON frontier (source, alike) WHERE alike IS NOT NULL;

-- The settings under which a source's frontier was filled.
CREATE TABLE source_rules (source TEXT PRIMARY KEY, key TEXT NOT NULL) STRICT;

ALTER TABLE audio ADD COLUMN nesting INTEGER NOT NULL DEFAULT 0; -- the playlists between it and its page
-- Its file only sounds like the recording, so a segment's times do not hold in it.
ALTER TABLE audio ADD COLUMN is_repeat INTEGER NOT NULL DEFAULT 0;

CREATE INDEX articles_by_page ON articles (page);

-- The transcript that a feed names for an episode.
CREATE TABLE transcripts (address TEXT NOT NULL, audio TEXT NOT NULL, feed TEXT NOT NULL, PRIMARY KEY (address, audio)) STRICT;

-- What may not be kept: an address, or the hash of a forgotten recording.
CREATE TABLE exclusions (
  address TEXT PRIMARY KEY,
  reason TEXT NOT NULL CHECK (reason IN ('forgotten', 'opt-out'))
) STRICT, WITHOUT ROWID;
CREATE VIEW forgotten AS SELECT address FROM exclusions WHERE reason = 'forgotten';

-- These outlive a forgotten recording, so that it is known again in another encoding.
CREATE TABLE fingerprints (hash TEXT PRIMARY KEY, fingerprint BLOB NOT NULL) STRICT;
CREATE TABLE fingerprint_keys (key INTEGER NOT NULL, hash TEXT NOT NULL, PRIMARY KEY (key, hash)) STRICT, WITHOUT ROWID;
