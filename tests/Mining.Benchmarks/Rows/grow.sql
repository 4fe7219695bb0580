-- Gives a mined workspace @count old programmes more, each with a page, a text, half an hour of audio and five segments.
CREATE TEMP TABLE old AS
WITH RECURSIVE numbers (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM numbers WHERE n < @count)
SELECT n, digest(n) AS hash, iif(n % 5 > 0, digest(n), @empty) AS text_hash,
  @site || 'old/' || n || '.html' AS page, @site || 'old/' || n || '.mp3' AS audio
FROM numbers;

INSERT INTO texts SELECT text_hash, article(n) FROM old WHERE n % 5 > 0;
INSERT OR IGNORE INTO texts VALUES (@empty, '');
INSERT INTO pages SELECT page, @site, 'Old', '', text_hash, '', '' FROM old;
INSERT INTO recordings SELECT hash, 1800 * 16000 FROM old;
INSERT INTO audio (address, recording) SELECT audio, hash FROM old;
INSERT INTO articles SELECT page, audio, page, 'Old', '', text_hash, '', '' FROM old;
INSERT INTO frontier (source, address, referrer, cost, depth, visited, hops, etag)
SELECT @site, page, @site, 1, 1, 1, 2, tag(n) FROM old;
INSERT INTO minings SELECT 0, hash, '' FROM old;
INSERT INTO findings SELECT 0, subject, hash, '', json FROM old, (SELECT * FROM findings WHERE subject = 'findings' LIMIT 1);

-- One new voice in every tenth programme.
INSERT INTO speakers (centroid, weight) SELECT voice(n, (SELECT length(centroid) FROM speakers)), 30 FROM old WHERE n % 10 = 0;
INSERT INTO segments (
  round, recording, page, start_sample, end_sample, text, original_text, verdict, reason, confidence, voice, speaker, words,
  tags, lot, held, page_source)
SELECT 0, hash, old.page, start_sample, end_sample, text, original_text, verdict, reason, confidence, voice,
  iif(n < 10, speaker, (SELECT max(id) FROM speakers) - n / 10 + 1), '[]', tags, random(), 1, @site
FROM old, (SELECT * FROM segments WHERE verdict = 'accepted' LIMIT 5);

-- A dead link for every tenth, and every fifth has no text.
INSERT INTO frontier (source, address, referrer, cost, depth, hops)
SELECT @site, @site || 'gone/' || n, @site, 1, 1, 2 FROM old WHERE n % 10 = 0;
INSERT INTO failures (step, item, error, attempts) SELECT 'crawl', @site || 'gone/' || n, 'gone', 1 FROM old WHERE n % 10 = 0;
INSERT INTO untranscribed SELECT hash, page FROM old WHERE n % 5 = 0;

-- As earlier nights would have left it.
DELETE FROM backlog;
DELETE FROM loose_texts;
