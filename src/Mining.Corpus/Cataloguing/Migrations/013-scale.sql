-- Triggers keep all of this true, so that a night reads only what is new.

-- The recordings that a kind of work has still to look at, and the key of all else that decides that work.
CREATE TABLE backlogs (work TEXT PRIMARY KEY, key TEXT NOT NULL) STRICT;
CREATE TABLE backlog (work TEXT NOT NULL, recording TEXT NOT NULL, PRIMARY KEY (work, recording)) STRICT, WITHOUT ROWID;

-- The recordings that some address holds.
CREATE TABLE held (hash TEXT PRIMARY KEY, samples INTEGER NOT NULL) STRICT, WITHOUT ROWID;

CREATE TABLE counts (name TEXT PRIMARY KEY, value INTEGER NOT NULL) STRICT;
INSERT INTO counts VALUES
  ('recordings', 0), ('samples', 0), ('pages', (SELECT count(*) FROM pages)),
  ('letters', (SELECT coalesce(sum(length(text)), 0) FROM texts));

-- Each number of the held recordings' findings added up, and how many have each kind of page.
CREATE TABLE finding_sums (
  round INTEGER NOT NULL, subject TEXT NOT NULL, field TEXT NOT NULL, total REAL NOT NULL, PRIMARY KEY (round, subject, field)
) STRICT, WITHOUT ROWID;

CREATE TABLE accepted_words (round INTEGER PRIMARY KEY, words INTEGER NOT NULL) STRICT;
INSERT INTO accepted_words
SELECT round, sum(1 + length(text) - length(replace(text, ' ', ''))) FROM segments
WHERE verdict = 'accepted' AND standing GROUP BY round;
CREATE TRIGGER words_tallied INSTEAD OF INSERT ON tally WHEN new.verdict = 'accepted' BEGIN
  INSERT INTO accepted_words VALUES (new.round, new.sign * (1 + length(new.text) - length(replace(new.text, ' ', ''))))
  ON CONFLICT DO UPDATE SET words = words + excluded.words;
END;

-- Inserting here adds a finding to the sums (sign 1) or takes it out (sign -1).
CREATE VIEW summing (sign, round, subject, json) AS SELECT 0, 0, 0, 0;
CREATE TRIGGER summed INSTEAD OF INSERT ON summing WHEN new.subject <> 'trial' BEGIN
  INSERT INTO finding_sums
  SELECT new.round, new.subject, iif(key = 'Kind', key || value, coalesce(key, '')), new.sign * iif(key = 'Kind', 1, value)
  FROM json_each(new.json) WHERE type IN ('integer', 'real')
  ON CONFLICT DO UPDATE SET total = total + excluded.total;
END;
CREATE TRIGGER finding_added AFTER INSERT ON findings WHEN new.recording IN (SELECT hash FROM held) BEGIN
  INSERT INTO summing VALUES (1, new.round, new.subject, new.json);
END;
CREATE TRIGGER finding_removed AFTER DELETE ON findings WHEN old.recording IN (SELECT hash FROM held) BEGIN
  INSERT INTO summing VALUES (-1, old.round, old.subject, old.json);
END;

CREATE TRIGGER held_added AFTER INSERT ON held BEGIN
  UPDATE counts SET value = value + iif(name = 'samples', new.samples, 1) WHERE name IN ('recordings', 'samples');
  INSERT INTO summing SELECT 1, round, subject, json FROM findings WHERE recording = new.hash;
END;
CREATE TRIGGER held_removed AFTER DELETE ON held BEGIN
  UPDATE counts SET value = value - iif(name = 'samples', old.samples, 1) WHERE name IN ('recordings', 'samples');
  INSERT INTO summing SELECT -1, round, subject, json FROM findings WHERE recording = old.hash;
END;
INSERT INTO held SELECT hash, samples FROM recordings WHERE hash IN (SELECT recording FROM audio);

-- Inserting here says that a recording's addresses, articles or segments have changed.
CREATE VIEW changed (hash) AS SELECT 0;
CREATE TRIGGER change_noted INSTEAD OF INSERT ON changed WHEN new.hash IS NOT NULL BEGIN
  INSERT INTO backlog SELECT work, new.hash FROM backlogs WHERE true ON CONFLICT DO NOTHING;
  INSERT INTO held SELECT hash, samples FROM recordings
  WHERE hash = new.hash AND EXISTS (SELECT 1 FROM audio WHERE recording = new.hash) ON CONFLICT DO NOTHING;
  DELETE FROM held WHERE hash = new.hash AND NOT EXISTS (SELECT 1 FROM audio WHERE recording = new.hash);
END;
CREATE TRIGGER address_added AFTER INSERT ON audio BEGIN INSERT INTO changed VALUES (new.recording); END;
CREATE TRIGGER address_removed AFTER DELETE ON audio BEGIN INSERT INTO changed VALUES (old.recording); END;
CREATE TRIGGER address_changed AFTER UPDATE OF recording, is_repeat ON audio BEGIN
  INSERT INTO changed VALUES (old.recording), (new.recording);
END;
CREATE TRIGGER mining_added AFTER INSERT ON minings BEGIN INSERT INTO changed VALUES (new.recording); END;

-- The texts that may have lost their last page and article.
CREATE TABLE loose_texts (hash TEXT PRIMARY KEY) STRICT, WITHOUT ROWID;
CREATE TRIGGER text_added AFTER INSERT ON texts BEGIN
  UPDATE counts SET value = value + length(new.text) WHERE name = 'letters';
  INSERT INTO loose_texts VALUES (new.hash) ON CONFLICT DO NOTHING;
END;
CREATE TRIGGER text_removed AFTER DELETE ON texts BEGIN
  UPDATE counts SET value = value - length(old.text) WHERE name = 'letters';
END;
CREATE TRIGGER page_added AFTER INSERT ON pages BEGIN UPDATE counts SET value = value + 1 WHERE name = 'pages'; END;
CREATE TRIGGER page_removed AFTER DELETE ON pages BEGIN
  UPDATE counts SET value = value - 1 WHERE name = 'pages';
  INSERT INTO loose_texts VALUES (old.text_hash) ON CONFLICT DO NOTHING;
END;
CREATE TRIGGER page_changed AFTER UPDATE OF text_hash ON pages BEGIN
  INSERT INTO loose_texts VALUES (old.text_hash) ON CONFLICT DO NOTHING;
END;

-- A row that is replaced sets off no trigger of deletion.
CREATE TRIGGER article_added BEFORE INSERT ON articles WHEN NOT EXISTS (
  SELECT 1 FROM articles WHERE found_in = new.found_in AND audio = new.audio AND page = new.page AND text_hash = new.text_hash)
BEGIN
  INSERT INTO changed SELECT recording FROM audio WHERE address = new.audio;
  INSERT INTO loose_texts SELECT text_hash FROM articles WHERE found_in = new.found_in AND audio = new.audio
  ON CONFLICT DO NOTHING;
END;
CREATE TRIGGER article_changed AFTER UPDATE ON articles BEGIN
  INSERT INTO changed SELECT recording FROM audio WHERE address IN (old.audio, new.audio);
  INSERT INTO loose_texts VALUES (old.text_hash) ON CONFLICT DO NOTHING;
END;
CREATE TRIGGER article_removed AFTER DELETE ON articles BEGIN
  INSERT INTO changed SELECT recording FROM audio WHERE address = old.audio;
  INSERT INTO loose_texts VALUES (old.text_hash) ON CONFLICT DO NOTHING;
END;

-- A source's crawls are counted from 0, in the row of its own address.
ALTER TABLE frontier ADD COLUMN crawl INTEGER NOT NULL DEFAULT 0; -- the last that asked for it
ALTER TABLE frontier ADD COLUMN led INTEGER NOT NULL DEFAULT 0; -- the last in which it led to something new
ALTER TABLE frontier ADD COLUMN is_index INTEGER NOT NULL DEFAULT 0; -- a feed, a sitemap or a folder
CREATE INDEX frontier_by_age ON frontier (source);
CREATE INDEX frontier_by_crawl ON frontier (source, crawl);
CREATE INDEX frontier_by_fruit ON frontier (source, led DESC, hops);
CREATE INDEX frontier_indexes ON frontier (source) WHERE is_index;

CREATE INDEX pages_by_text ON pages (text_hash);
CREATE INDEX pages_by_source ON pages (source, text_hash);
CREATE INDEX articles_by_text ON articles (text_hash);
CREATE INDEX audio_skipped ON audio (address) WHERE skipped;
CREATE INDEX segments_outranked ON segments (round) WHERE outranked;
CREATE INDEX segments_without_speaker ON segments (round, recording)
WHERE speaker IS NULL AND verdict <> 'rejected' AND standing AND length(voice) > 0;
