-- Who speaks where. Segments are cut anew in every round, and these outlive them, so that speech keeps its speaker.
CREATE TABLE turns (
  recording TEXT NOT NULL REFERENCES recordings ON DELETE CASCADE,
  start_sample INTEGER NOT NULL,
  end_sample INTEGER NOT NULL,
  speaker INTEGER NOT NULL REFERENCES speakers ON DELETE CASCADE, -- as grouped, whatever a person has merged since
  PRIMARY KEY (recording, start_sample)
) STRICT, WITHOUT ROWID;
CREATE INDEX turns_by_speaker ON turns (speaker);

-- A segment's turn takes the place of those that lie mostly within it.
CREATE TRIGGER speaker_given AFTER UPDATE OF speaker ON segments WHEN old.speaker IS NULL AND new.speaker IS NOT NULL BEGIN
  DELETE FROM turns
  WHERE recording = new.recording AND start_sample BETWEEN 2 * new.start_sample - new.end_sample AND new.end_sample
    AND (start_sample = new.start_sample OR (start_sample + end_sample) / 2 BETWEEN new.start_sample AND new.end_sample);
  INSERT INTO turns VALUES (new.recording, new.start_sample, new.end_sample, coalesce(new.merged_from, new.speaker));
END;

-- The model that every voice and centroid in the catalogue comes from.
CREATE TABLE voice_model (key TEXT NOT NULL) STRICT;
