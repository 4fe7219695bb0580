CREATE TABLE rounds (
  number INTEGER PRIMARY KEY,
  model_key TEXT NOT NULL,
  judges_key TEXT,
  adopted INTEGER NOT NULL,
  phone_error_before REAL,
  phone_error_after REAL,
  trained_seconds REAL NOT NULL,
  accepted_segments INTEGER NOT NULL,
  accepted_words INTEGER NOT NULL,
  accepted_seconds REAL NOT NULL,
  note TEXT NOT NULL,
  finished INTEGER NOT NULL
) STRICT;

-- A recording has been mined in a round, from the inputs that the key stands for.
CREATE TABLE minings (
  round INTEGER NOT NULL,
  recording TEXT NOT NULL REFERENCES recordings,
  input_key TEXT NOT NULL,
  PRIMARY KEY (round, recording)
) STRICT;

CREATE TABLE speakers (id INTEGER PRIMARY KEY, centroid BLOB NOT NULL, weight REAL NOT NULL, name TEXT) STRICT;

CREATE TABLE segments (
  id INTEGER PRIMARY KEY,
  round INTEGER NOT NULL,
  recording TEXT NOT NULL,
  page TEXT NOT NULL,
  start_sample INTEGER NOT NULL,
  end_sample INTEGER NOT NULL,
  text TEXT NOT NULL,
  original_text TEXT NOT NULL,
  verdict TEXT NOT NULL CHECK (verdict IN ('accepted', 'to_check', 'rejected')),
  reason TEXT NOT NULL,
  confidence REAL NOT NULL,
  voice BLOB NOT NULL,
  speaker INTEGER REFERENCES speakers,
  CHECK (0 <= start_sample AND start_sample < end_sample),
  FOREIGN KEY (round, recording) REFERENCES minings ON DELETE CASCADE
) STRICT;
CREATE INDEX segments_in_order ON segments (round, recording, start_sample);

CREATE VIEW current_round AS SELECT max(number) AS number FROM rounds WHERE finished AND adopted;

-- A recording that no address holds any more (a local file was replaced) has left the corpus.
CREATE VIEW corpus AS
SELECT * FROM segments
WHERE round = (SELECT number FROM current_round) AND EXISTS (SELECT 1 FROM audio WHERE audio.recording = segments.recording);
