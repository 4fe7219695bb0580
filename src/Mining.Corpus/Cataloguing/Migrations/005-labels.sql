-- Words, doubts and tags are JSON arrays.
ALTER TABLE segments ADD COLUMN words TEXT NOT NULL DEFAULT '[]';
ALTER TABLE segments ADD COLUMN doubts TEXT NOT NULL DEFAULT '[]';
ALTER TABLE segments ADD COLUMN tags TEXT NOT NULL DEFAULT '[]';
ALTER TABLE segments ADD COLUMN snr REAL;
ALTER TABLE segments ADD COLUMN speaker_mark TEXT;

-- JSON, and null until the round is calibrated and finished.
ALTER TABLE rounds ADD COLUMN label_error TEXT;
ALTER TABLE rounds ADD COLUMN figures TEXT;
