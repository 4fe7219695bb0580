-- The side of a split export that a speaker (s0003) or a recording (its hash) belongs to. A row is never changed.
CREATE TABLE sides (member TEXT PRIMARY KEY, side TEXT NOT NULL CHECK (side IN ('train', 'dev', 'test'))) STRICT;
