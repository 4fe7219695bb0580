-- What a round has measured on a recording, besides its segments, from the inputs that the key stands for.
CREATE TABLE findings (
  round INTEGER NOT NULL,
  subject TEXT NOT NULL,
  recording TEXT NOT NULL REFERENCES recordings ON DELETE CASCADE,
  input_key TEXT NOT NULL,
  json TEXT NOT NULL,
  PRIMARY KEY (round, subject, recording)
) STRICT;
CREATE INDEX findings_by_recording ON findings (recording);
