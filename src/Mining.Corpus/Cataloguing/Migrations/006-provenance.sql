-- The day of publication as YYYY-MM-DD, and the licence that the source's settings give. Both are empty when unknown.
ALTER TABLE pages ADD COLUMN date TEXT NOT NULL DEFAULT '';
ALTER TABLE pages ADD COLUMN licence TEXT NOT NULL DEFAULT '';
ALTER TABLE articles ADD COLUMN date TEXT NOT NULL DEFAULT '';
ALTER TABLE articles ADD COLUMN licence TEXT NOT NULL DEFAULT '';
