-- The language that the rounds were mined in. It has no row until a run of version 15 begins.
CREATE TABLE round_language (code TEXT NOT NULL) STRICT;

-- The rounds that 'mining run --restart' set aside, with all that belongs to them, until 'mining gc'.
CREATE TABLE archives (id INTEGER PRIMARY KEY, seed_key TEXT NOT NULL, language TEXT NOT NULL, voice_model TEXT) STRICT;
CREATE TABLE archived_rounds AS SELECT 0 AS archive, * FROM rounds WHERE false;
CREATE TABLE archived_passes AS SELECT 0 AS archive, * FROM passes WHERE false;
CREATE TABLE archived_minings AS SELECT 0 AS archive, * FROM minings WHERE false;
CREATE TABLE archived_findings AS SELECT 0 AS archive, * FROM findings WHERE false;
CREATE TABLE archived_segments AS SELECT 0 AS archive, * FROM segments WHERE false;

-- The first round that had segments of a recording, once 'mining gc' has freed them. Later models learned from it.
CREATE TABLE first_matches (recording TEXT PRIMARY KEY, round INTEGER NOT NULL) STRICT, WITHOUT ROWID;
CREATE TABLE archived_first_matches AS SELECT 0 AS archive, * FROM first_matches WHERE false;

-- What has changed at an address of a source, where the corpus did not simply follow.
CREATE TABLE upstream_changes (
  address TEXT NOT NULL,
  kind TEXT NOT NULL,
  night INTEGER NOT NULL, -- in which it was first seen
  accepted INTEGER NOT NULL DEFAULT 0, -- by the user
  PRIMARY KEY (address, kind)
) STRICT, WITHOUT ROWID;

-- Two versions of an article whose text has changed. The earlier one stays until its audio has been checked for a change too,
-- and the offered one also for as long as the article does not follow it.
CREATE TABLE revisions (
  found_in TEXT NOT NULL,
  audio TEXT NOT NULL REFERENCES audio ON DELETE CASCADE,
  role TEXT NOT NULL CHECK (role IN ('earlier', 'offered')),
  outcome TEXT NOT NULL CHECK (outcome IN ('taken', 'merged', 'refused')),
  page TEXT NOT NULL,
  title TEXT NOT NULL,
  author TEXT NOT NULL,
  text TEXT NOT NULL,
  date TEXT NOT NULL,
  licence TEXT NOT NULL,
  PRIMARY KEY (audio, found_in, role)
) STRICT;
CREATE INDEX revisions_by_place ON revisions (found_in);

-- The audio addresses that hold a recording and are to be read again, and what a server said of the version that was read.
CREATE TABLE rechecks (address TEXT PRIMARY KEY REFERENCES audio ON DELETE CASCADE) STRICT, WITHOUT ROWID;
CREATE TABLE audio_versions (
  address TEXT PRIMARY KEY REFERENCES audio ON DELETE CASCADE, etag TEXT, last_modified TEXT
) STRICT, WITHOUT ROWID;

-- The articles of pages that have opted out, each with the recording that its audio address held.
CREATE TABLE withheld (
  found_in TEXT NOT NULL,
  audio TEXT NOT NULL,
  page TEXT NOT NULL,
  title TEXT NOT NULL,
  author TEXT NOT NULL,
  text TEXT NOT NULL,
  date TEXT NOT NULL,
  licence TEXT NOT NULL,
  source TEXT NOT NULL,
  recording TEXT NOT NULL,
  is_repeat INTEGER NOT NULL,
  PRIMARY KEY (found_in, audio)
) STRICT;
CREATE INDEX withheld_by_page ON withheld (page);

-- What the run under way has spent on each source.
CREATE TABLE crawl_usage (source TEXT PRIMARY KEY, started TEXT NOT NULL, pages INTEGER NOT NULL, bytes INTEGER NOT NULL) STRICT;

ALTER TABLE refusals ADD COLUMN endless INTEGER NOT NULL DEFAULT 0; -- it stated no length, and went on past the limit
ALTER TABLE failures ADD COLUMN night INTEGER NOT NULL DEFAULT 0; -- in which it first failed
ALTER TABLE nights ADD COLUMN on_temporal INTEGER NOT NULL DEFAULT 0;
ALTER TABLE nights ADD COLUMN deadline TEXT;
ALTER TABLE nights ADD COLUMN out_of_time INTEGER NOT NULL DEFAULT 0;

-- Like alike, for a calendar's day that has no article, no audio and no links of its own.
ALTER TABLE frontier ADD COLUMN empty_day TEXT;
CREATE INDEX frontier_empty_day ON frontier (source, empty_day) WHERE empty_day IS NOT NULL;
