-- Adds the recordings from @first up to @end: ten minutes and 50 segments each, from 5 sources and 2,000 speakers.
-- Rows are as large as real ones, and a few words are frequent while most are rare. draw() is a seeded random number.
BEGIN;
CREATE TEMP TABLE numbers (n INTEGER PRIMARY KEY);
WITH RECURSIVE up (n) AS (SELECT 0 UNION ALL SELECT n + 1 FROM up WHERE n < 19999) INSERT INTO numbers SELECT n FROM up;
CREATE TEMP TABLE shows AS SELECT
  n, printf('%064x', n) AS hash, printf('http://radio%d.test/', n % 5) AS source,
  printf('http://radio%d.test/%d', n % 5, n) AS page, printf('http://radio%d.test/%d.mp3', n % 5, n) AS audio
FROM numbers WHERE n >= @first AND n < @end;

INSERT OR IGNORE INTO texts VALUES ('text', (SELECT group_concat('w' || n, ' ') FROM numbers WHERE n < 1500));
INSERT INTO recordings (hash, samples) SELECT hash, 600 * 16000 FROM shows;
INSERT INTO audio (address, recording) SELECT audio, hash FROM shows;
INSERT INTO pages (address, source, title, author, text_hash) SELECT page, source, 'Programme ' || n, '', 'text' FROM shows;
INSERT INTO articles (found_in, audio, page, title, author, text_hash)
SELECT page, audio, page, 'Programme ' || n, '', 'text' FROM shows;
INSERT INTO minings (round, recording, input_key) SELECT 0, hash, '' FROM shows;
INSERT INTO failures (step, item, error, attempts) SELECT 'download', audio || '.gone', '404', 1 FROM shows WHERE n < 5000;
INSERT OR IGNORE INTO speakers (id, centroid, weight) SELECT n, zeroblob(512), 1 FROM numbers WHERE n BETWEEN 1 AND 2000;

INSERT INTO segments (
  round, recording, page, page_source, start_sample, end_sample, text, original_text, verdict, reason, confidence, voice,
  speaker, words, doubts, tags, lot, held)
SELECT
  0, hash, page, source, slot.n * 192000, slot.n * 192000 + 32000 + draw() % 140000,
  (SELECT group_concat('w' || (draw() % (2 << (draw() % 17))), ' ') FROM numbers WHERE n < 10 AND slot.n >= 0),
  'w' || slot.n, CASE slot.n % 10 WHEN 0 THEN 'rejected' WHEN 1 THEN 'to_check' ELSE 'accepted' END, '', 0.9, zeroblob(512),
  1 + draw() % (1 + draw() % 2000), slot.words, slot.doubts,
  iif(shows.n % 500 = 0, '["telephone"]', iif(shows.n % 4 = 0, '["music"]', '["studio"]')), draw(), 1
FROM shows CROSS JOIN (
  SELECT slot.n,
    json_group_array(json_object(
      'text', 'w' || word.n, 'start', slot.n * 192000 + word.n * 3000, 'end', slot.n * 192000 + word.n * 3000 + 3000,
      'confidence', 0.9, 'phones', json(
        (SELECT json_group_array(json_object('phone', 'a', 'start', 1000000, 'end', 1000000)) FROM numbers WHERE n < 5))
    )) AS words,
    iif(slot.n % 10 = 1, json_array(json_object(
      'word', 1, 'count', 1, 'rival', 'rival', 'start', slot.n * 192000 + 3000, 'end', slot.n * 192000 + 6000)), '[]') AS doubts
  FROM numbers AS slot, numbers AS word WHERE slot.n < 50 AND word.n < 10 GROUP BY slot.n) AS slot;
DROP TABLE shows;
DROP TABLE numbers;
COMMIT;
