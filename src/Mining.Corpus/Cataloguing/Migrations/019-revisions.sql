-- Each recording that has ever been held, with the number of the last change to what an export says of it. Forgetting
-- empties every column named 'recording', and must leave this row, from which an incremental export learns of it.
CREATE TABLE recording_revisions (hash TEXT PRIMARY KEY, revision INTEGER NOT NULL) STRICT, WITHOUT ROWID;
CREATE INDEX recordings_by_revision ON recording_revisions (revision);
INSERT INTO recording_revisions SELECT hash, 1 FROM recordings;

-- Inserting here gives a recording the next number.
CREATE VIEW revised (hash) AS SELECT 0;
CREATE TRIGGER revision_noted INSTEAD OF INSERT ON revised WHEN new.hash IS NOT NULL BEGIN
  INSERT INTO recording_revisions VALUES (new.hash, 1 + (SELECT coalesce(max(revision), 0) FROM recording_revisions))
  ON CONFLICT DO UPDATE SET revision = excluded.revision;
END;

CREATE TRIGGER revised_by_new_segment AFTER INSERT ON segments BEGIN INSERT INTO revised VALUES (new.recording); END;
CREATE TRIGGER revised_by_segment AFTER UPDATE ON segments BEGIN INSERT INTO revised VALUES (new.recording); END;
CREATE TRIGGER revised_by_lost_segment AFTER DELETE ON segments
WHEN old.round < 0 OR old.round >= coalesce((SELECT number FROM current_round), 0) BEGIN
  INSERT INTO revised VALUES (old.recording);
END;
CREATE TRIGGER revised_by_name AFTER UPDATE OF name ON speakers WHEN old.name IS NOT new.name BEGIN
  INSERT INTO revised SELECT DISTINCT recording FROM segments WHERE speaker = new.id;
END;
CREATE TRIGGER revised_by_new_address AFTER INSERT ON audio BEGIN INSERT INTO revised VALUES (new.recording); END;
CREATE TRIGGER revised_by_lost_address AFTER DELETE ON audio BEGIN INSERT INTO revised VALUES (old.recording); END;
CREATE TRIGGER revised_by_address AFTER UPDATE OF address, recording ON audio
WHEN old.recording IS NOT new.recording OR old.address <> new.address BEGIN
  INSERT INTO revised VALUES (old.recording), (new.recording);
END;
CREATE TRIGGER revised_by_new_details AFTER INSERT ON audio_details BEGIN
  INSERT INTO revised SELECT recording FROM audio WHERE address = new.address;
END;
CREATE TRIGGER revised_by_details AFTER UPDATE ON audio_details
WHEN (old.page_url, old.audio_url, old.speaker, old.columns) <> (new.page_url, new.audio_url, new.speaker, new.columns) BEGIN
  INSERT INTO revised SELECT recording FROM audio WHERE address = new.address;
END;

-- A page that is read again writes its articles again, mostly as they were.
CREATE TRIGGER revised_by_new_article BEFORE INSERT ON articles WHEN NOT EXISTS (
  SELECT 1 FROM articles WHERE found_in = new.found_in AND audio = new.audio
    AND (page, title, text_hash, date, licence) = (new.page, new.title, new.text_hash, new.date, new.licence))
BEGIN
  INSERT INTO revised SELECT recording FROM audio WHERE address = new.audio;
END;
CREATE TRIGGER revised_by_article AFTER UPDATE ON articles
WHEN (old.audio, old.page, old.title, old.text_hash, old.date, old.licence)
  <> (new.audio, new.page, new.title, new.text_hash, new.date, new.licence)
BEGIN
  INSERT INTO revised SELECT recording FROM audio WHERE address IN (old.audio, new.audio);
END;
CREATE TRIGGER revised_by_lost_article AFTER DELETE ON articles BEGIN
  INSERT INTO revised SELECT recording FROM audio WHERE address = old.audio;
END;
CREATE TRIGGER revised_by_new_page AFTER INSERT ON pages BEGIN
  INSERT INTO revised SELECT recording FROM articles JOIN audio ON address = articles.audio WHERE page = new.address;
END;
CREATE TRIGGER revised_by_lost_page AFTER DELETE ON pages BEGIN
  INSERT INTO revised SELECT recording FROM articles JOIN audio ON address = articles.audio WHERE page = old.address;
END;
CREATE TRIGGER revised_by_page AFTER UPDATE ON pages
WHEN (old.source, old.title, old.date, old.licence) <> (new.source, new.title, new.date, new.licence) BEGIN
  INSERT INTO revised SELECT recording FROM articles JOIN audio ON address = articles.audio WHERE page = new.address;
END;

-- The groups that each recording was in at the revision 'grouped', and their sums. A group is a source, or '' for having no text.
CREATE TABLE recording_groups (
  recording TEXT NOT NULL, name TEXT NOT NULL, samples INTEGER NOT NULL, PRIMARY KEY (recording, name)
) STRICT, WITHOUT ROWID;
CREATE TABLE group_totals (name TEXT PRIMARY KEY, recordings INTEGER NOT NULL, samples INTEGER NOT NULL) STRICT, WITHOUT ROWID;
CREATE TRIGGER grouped AFTER INSERT ON recording_groups BEGIN
  INSERT INTO group_totals VALUES (new.name, 1, new.samples)
  ON CONFLICT DO UPDATE SET recordings = recordings + 1, samples = samples + excluded.samples;
END;
CREATE TRIGGER ungrouped AFTER DELETE ON recording_groups BEGIN
  UPDATE group_totals SET recordings = recordings - 1, samples = samples - old.samples WHERE name = old.name;
  DELETE FROM group_totals WHERE name = old.name AND recordings = 0;
END;

-- 'identity' tells this catalogue's revisions from another's.
INSERT INTO counts VALUES ('grouped', 0), ('identity', abs(random() / 2));
