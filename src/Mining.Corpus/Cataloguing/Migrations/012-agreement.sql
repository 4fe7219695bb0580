-- Each pair of recognisers that has labelled the recordings with no text. Their segments stand under round 1000000, which no
-- round reaches: so they are no part of the corpus, and go when the rounds start again.
CREATE TABLE passes (
  number INTEGER PRIMARY KEY,
  round INTEGER NOT NULL,
  letters INTEGER NOT NULL,
  streak INTEGER NOT NULL,
  pair_key TEXT NOT NULL,
  model_key TEXT NOT NULL,
  adopted INTEGER NOT NULL,
  phone_error_before REAL NOT NULL,
  phone_error_after REAL NOT NULL,
  trained_seconds REAL NOT NULL,
  trial TEXT NOT NULL, -- JSON
  label_error TEXT NOT NULL, -- JSON
  speech_seconds REAL NOT NULL,
  agreed_segments INTEGER NOT NULL,
  agreed_seconds REAL NOT NULL,
  first_seconds REAL,
  finished INTEGER NOT NULL
) STRICT;

CREATE VIEW machine_labelled AS SELECT * FROM segments WHERE round = 1000000 AND standing;

-- What is still to be recorded of a live stream, and when the part under way began, in ISO 8601.
CREATE TABLE streams (source TEXT PRIMARY KEY, seconds_left REAL NOT NULL, part_began TEXT) STRICT;
