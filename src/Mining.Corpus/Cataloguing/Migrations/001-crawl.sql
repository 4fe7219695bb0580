-- Every address that a source has led to. The validators stand here, and not with the page, because an
-- answer of "not modified" is of use only to the source that has already taken the page's links.
CREATE TABLE frontier (
  source TEXT NOT NULL,
  address TEXT NOT NULL,
  referrer TEXT,
  cost INTEGER NOT NULL, -- of the link from the referrer
  depth INTEGER NOT NULL, -- the costs added up, since the last find of new audio
  visited INTEGER NOT NULL DEFAULT 0, -- in the crawl under way
  etag TEXT,
  last_modified TEXT,
  PRIMARY KEY (source, address)
) STRICT;
CREATE INDEX frontier_waiting ON frontier (source, visited, depth, address);
CREATE INDEX frontier_by_referrer ON frontier (source, referrer, depth - cost);

CREATE TABLE texts (hash TEXT PRIMARY KEY, text TEXT NOT NULL) STRICT;

CREATE TABLE pages (
  address TEXT PRIMARY KEY,
  source TEXT NOT NULL,
  title TEXT NOT NULL,
  author TEXT NOT NULL,
  text_hash TEXT NOT NULL
) STRICT;

CREATE TABLE recordings (hash TEXT PRIMARY KEY, samples INTEGER NOT NULL) STRICT;

CREATE TABLE audio (
  address TEXT PRIMARY KEY,
  recording TEXT REFERENCES recordings, -- null until downloaded
  stamp TEXT, -- size and time of a local file
  skipped INTEGER NOT NULL DEFAULT 0 -- in the crawl under way
) STRICT;
CREATE INDEX audio_by_recording ON audio (recording, address);

-- The text that a page, or an episode of a feed, gave with an audio address.
CREATE TABLE articles (
  found_in TEXT NOT NULL,
  audio TEXT NOT NULL REFERENCES audio,
  page TEXT NOT NULL,
  title TEXT NOT NULL,
  author TEXT NOT NULL,
  text_hash TEXT NOT NULL,
  PRIMARY KEY (found_in, audio)
) STRICT;
CREATE INDEX articles_by_audio ON articles (audio, page);

CREATE TABLE failures (
  step TEXT NOT NULL,
  item TEXT NOT NULL,
  error TEXT NOT NULL,
  attempts INTEGER NOT NULL,
  due INTEGER NOT NULL DEFAULT 0, -- to be tried again
  PRIMARY KEY (step, item)
) STRICT;
