-- A round's place among those that were trained one after another on the same recordings, from 1. The seed has 0.
ALTER TABLE rounds ADD COLUMN streak INTEGER NOT NULL DEFAULT 0;
-- What the round had accepted when it first finished. Anything beyond that came from later crawls.
ALTER TABLE rounds ADD COLUMN first_seconds REAL NOT NULL DEFAULT 0;
UPDATE rounds SET streak = number, first_seconds = accepted_seconds;

-- What opening a source found out, so that one of its pages can be tried again without opening it.
CREATE TABLE openings (source TEXT PRIMARY KEY, landing TEXT, guessed_sitemap TEXT) STRICT;

-- One call of run, crawl or retry. Times are in ISO 8601, and totals in JSON.
CREATE TABLE nights (
  id INTEGER PRIMARY KEY,
  command TEXT NOT NULL,
  started TEXT NOT NULL,
  totals_before TEXT NOT NULL,
  ended TEXT,
  totals_after TEXT,
  error TEXT
) STRICT;
