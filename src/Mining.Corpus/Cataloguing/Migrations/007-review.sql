-- A person's verdicts are segments of round -1, which no mining replaces and which is part of every other round.
ALTER TABLE segments ADD COLUMN checked INTEGER AS (round < 0);
-- A person's verdict, or a later one, lies over it.
ALTER TABLE segments ADD COLUMN outranked INTEGER NOT NULL DEFAULT 0;
-- A recording that no address holds any more (a local file was replaced) has left the corpus.
ALTER TABLE segments ADD COLUMN held INTEGER NOT NULL DEFAULT 0;
ALTER TABLE segments ADD COLUMN standing INTEGER AS (held AND NOT outranked);
-- The model's own cuts, where a person's verdict took some of the pause beside its words.
ALTER TABLE segments ADD COLUMN mined_start INTEGER;
ALTER TABLE segments ADD COLUMN mined_end INTEGER;
ALTER TABLE segments ADD COLUMN page_source TEXT NOT NULL DEFAULT '';
-- Its place in the random order of an audit.
ALTER TABLE segments ADD COLUMN lot INTEGER NOT NULL DEFAULT 0;
-- The samples that one decision of a person would win. A rival that must be typed counts as four decisions.
ALTER TABLE segments ADD COLUMN worth INTEGER AS ((end_sample - start_sample) / max(
  1, json_array_length(doubts) + 3 * (length(doubts) - length(replace(doubts, '"rival":null', ''))) / length('"rival":null')));
-- The speaker that it was grouped under, where a person has merged that one into another.
ALTER TABLE segments ADD COLUMN merged_from INTEGER;

ALTER TABLE speakers ADD COLUMN named INTEGER NOT NULL DEFAULT 0; -- by a person
ALTER TABLE speakers ADD COLUMN merged_into INTEGER REFERENCES speakers ON DELETE SET NULL;

CREATE INDEX segments_by_recording ON segments (recording, start_sample, round);
CREATE INDEX segments_by_speaker ON segments (speaker) WHERE speaker IS NOT NULL;
CREATE INDEX segments_by_worth ON segments (round, worth DESC) WHERE verdict = 'to_check' AND standing;
CREATE INDEX segments_by_lot ON segments (round, lot) WHERE verdict = 'accepted' AND held;

DROP VIEW corpus;
CREATE VIEW corpus AS SELECT * FROM segments WHERE round IN (-1, (SELECT number FROM current_round)) AND standing;

-- Each decision of a person, with the span that was shown. Deleting one undoes it.
CREATE TABLE checks (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  recording TEXT NOT NULL REFERENCES recordings ON DELETE CASCADE,
  start_sample INTEGER NOT NULL,
  end_sample INTEGER NOT NULL,
  in_audit INTEGER NOT NULL,
  segment INTEGER UNIQUE REFERENCES segments ON DELETE CASCADE, -- the verdict, if it gave one
  audited INTEGER UNIQUE REFERENCES segments ON DELETE SET NULL, -- the model's segment that the audit drew
  words INTEGER, -- that were said in it, or null if it was skipped
  errors INTEGER
) STRICT;
CREATE INDEX checks_by_recording ON checks (recording);

-- The standing segments by source, speaker, tag and whole seconds of length. Triggers keep this and the search true.
CREATE TABLE totals (
  facet TEXT NOT NULL,
  round INTEGER NOT NULL,
  key TEXT NOT NULL,
  verdict TEXT NOT NULL,
  segments INTEGER NOT NULL,
  samples INTEGER NOT NULL,
  PRIMARY KEY (facet, round, key, verdict)
) STRICT, WITHOUT ROWID;

CREATE VIEW corpus_totals AS SELECT * FROM totals WHERE round IN (-1, (SELECT number FROM current_round)) AND segments > 0;

-- The keys are words for a segment's round, verdict, speaker, source and tags, so one index answers any mix of filters.
CREATE VIRTUAL TABLE segment_search USING fts5(
  text, keys, content = '', columnsize = 0, tokenize = "unicode61 remove_diacritics 2 categories 'L* N* M* Co' tokenchars '_'");

-- Inserting here counts a segment in (sign 1) or out (sign -1).
CREATE VIEW tally (sign, id, round, verdict, samples, text, speaker, page_source, tags) AS SELECT 0, 0, 0, 0, 0, 0, 0, 0, 0;
CREATE TRIGGER tallied INSTEAD OF INSERT ON tally BEGIN
  INSERT INTO totals
  SELECT facet, new.round, key, new.verdict, new.sign, new.sign * new.samples FROM (
    SELECT 'source' AS facet, new.page_source AS key
    UNION ALL SELECT 'speaker', coalesce(new.speaker, 0)
    UNION ALL SELECT 'length', min(new.samples / 16000, 30)
    UNION ALL SELECT 'tag', value FROM json_each(new.tags)) WHERE true
  ON CONFLICT DO UPDATE SET segments = segments + excluded.segments, samples = samples + excluded.samples;
  INSERT INTO segment_search (segment_search, rowid, text, keys) VALUES (
    iif(new.sign < 0, 'delete', NULL), new.id, new.text, printf(
      '%s %s speaker%d source%s %s',
      iif(new.round < 0, 'checked', 'round' || new.round), new.verdict, new.speaker, hex(new.page_source), new.tags));
END;

CREATE TRIGGER segment_added AFTER INSERT ON segments WHEN new.standing BEGIN
  INSERT INTO tally VALUES (
    1, new.id, new.round, new.verdict, new.end_sample - new.start_sample, new.text, new.speaker, new.page_source, new.tags);
END;

CREATE TRIGGER segment_removed AFTER DELETE ON segments WHEN old.standing BEGIN
  INSERT INTO tally VALUES (
    -1, old.id, old.round, old.verdict, old.end_sample - old.start_sample, old.text, old.speaker, old.page_source, old.tags);
END;

CREATE TRIGGER segment_changed AFTER UPDATE ON segments BEGIN
  INSERT INTO tally
  SELECT -1, old.id, old.round, old.verdict, old.end_sample - old.start_sample, old.text, old.speaker, old.page_source, old.tags
  WHERE old.standing;
  INSERT INTO tally
  SELECT 1, new.id, new.round, new.verdict, new.end_sample - new.start_sample, new.text, new.speaker, new.page_source, new.tags
  WHERE new.standing;
END;

CREATE TRIGGER audio_added AFTER INSERT ON audio WHEN new.recording IS NOT NULL BEGIN
  UPDATE segments SET held = 1 WHERE recording = new.recording AND NOT held;
END;

CREATE TRIGGER audio_changed AFTER UPDATE OF recording ON audio WHEN old.recording IS NOT new.recording BEGIN
  UPDATE segments SET held = 1 WHERE recording = new.recording AND NOT held;
  UPDATE segments SET held = 0 WHERE recording = old.recording AND NOT EXISTS (SELECT 1 FROM audio WHERE recording = old.recording);
END;

CREATE TRIGGER audio_removed AFTER DELETE ON audio BEGIN
  UPDATE segments SET held = 0 WHERE recording = old.recording AND NOT EXISTS (SELECT 1 FROM audio WHERE recording = old.recording);
END;

UPDATE segments SET
  held = recording IN (SELECT recording FROM audio WHERE recording IS NOT NULL),
  page_source = coalesce((SELECT source FROM pages WHERE address = page), ''),
  lot = random();
