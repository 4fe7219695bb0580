-- The recordings that no text labels, as of the last look at the backlog.
CREATE TABLE untranscribed (recording TEXT PRIMARY KEY, page TEXT NOT NULL) STRICT, WITHOUT ROWID;
DELETE FROM backlogs WHERE work = 'untranscribed';

-- Undoing a verdict brings back the segments that it hid.
CREATE TRIGGER check_removed AFTER DELETE ON checks BEGIN INSERT INTO changed VALUES (old.recording); END;

CREATE INDEX failures_by_attempts ON failures (step, attempts);
CREATE INDEX failures_due ON failures (step) WHERE due;
CREATE INDEX findings_with_value ON findings (round, subject) WHERE json <> 'null';

-- The speech that there was to choose from when a training began. A budget or a cap may have let it learn from less.
ALTER TABLE rounds ADD COLUMN offered_seconds REAL NOT NULL DEFAULT 0;
ALTER TABLE passes ADD COLUMN offered_seconds REAL NOT NULL DEFAULT 0;
UPDATE rounds SET offered_seconds = trained_seconds;
UPDATE passes SET offered_seconds = trained_seconds;
