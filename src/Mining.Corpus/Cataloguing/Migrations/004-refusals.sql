-- The version of a file that was of no use as audio, so that it is fetched again only once it has changed.
CREATE TABLE refusals (
  address TEXT PRIMARY KEY REFERENCES audio ON DELETE CASCADE,
  etag TEXT,
  last_modified TEXT,
  error TEXT NOT NULL
) STRICT;
