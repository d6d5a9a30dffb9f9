-- A released migration never changes: add 2.sql and raise Schema.LATEST.
-- Times are milliseconds since 1970.

-- One row. Every change to a study or schedule takes the next number, so others can follow them.
CREATE TABLE changes (latest INTEGER NOT NULL, schedules INTEGER NOT NULL);
INSERT INTO changes VALUES (0, 0);

CREATE TABLE blobs (sha256 TEXT PRIMARY KEY, content BLOB NOT NULL);

-- What a user submitted. A schedule shares its source with the studies that it starts.
CREATE TABLE sources (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  file_name TEXT NOT NULL,
  text TEXT NOT NULL,
  files TEXT NOT NULL);

CREATE TABLE source_blobs (
  source INTEGER NOT NULL REFERENCES sources ON DELETE CASCADE,
  sha256 TEXT NOT NULL,
  PRIMARY KEY (source, sha256)) WITHOUT ROWID;

CREATE TABLE studies (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  source INTEGER NOT NULL,
  name TEXT NOT NULL,
  model TEXT NOT NULL,
  search TEXT NOT NULL,
  designs INTEGER NOT NULL,
  seed INTEGER NOT NULL,
  priority INTEGER NOT NULL,
  schedule INTEGER,
  submitted INTEGER NOT NULL,
  start_at INTEGER,
  skip_if_missed INTEGER NOT NULL,
  deadline INTEGER,
  started INTEGER,
  finished INTEGER,
  state TEXT NOT NULL,
  claim INTEGER,
  external INTEGER NOT NULL,
  revision INTEGER NOT NULL DEFAULT 0,
  version INTEGER NOT NULL,
  release TEXT NOT NULL,
  note TEXT,
  stage TEXT NOT NULL DEFAULT '',
  replications INTEGER NOT NULL DEFAULT 0,
  expected INTEGER NOT NULL DEFAULT 0,
  contenders INTEGER NOT NULL DEFAULT 0,
  rate REAL NOT NULL DEFAULT 0,
  millis INTEGER NOT NULL DEFAULT 0,
  workers TEXT NOT NULL DEFAULT '',
  mismatch TEXT,
  discarded INTEGER NOT NULL DEFAULT 0,
  leader TEXT,
  verdict TEXT);
CREATE INDEX studies_by_state ON studies (state);
CREATE INDEX studies_by_version ON studies (version);
CREATE INDEX studies_by_source ON studies (source);

CREATE TABLE deletions (version INTEGER PRIMARY KEY, study INTEGER NOT NULL);

-- Large values stand apart from the row that progress rewrites.
CREATE TABLE plans (
  study INTEGER PRIMARY KEY REFERENCES studies ON DELETE CASCADE,
  json TEXT NOT NULL);

CREATE TABLE results (
  study INTEGER PRIMARY KEY REFERENCES studies ON DELETE CASCADE,
  json TEXT NOT NULL,
  used TEXT NOT NULL);

CREATE TABLE history (
  id INTEGER PRIMARY KEY,
  study INTEGER NOT NULL REFERENCES studies ON DELETE CASCADE,
  json TEXT NOT NULL);
CREATE INDEX history_by_study ON history (study);

-- A deleted study's series are left with no study, and their chunks are removed a few at a time.
CREATE TABLE series (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  study INTEGER REFERENCES studies ON DELETE SET NULL,
  json TEXT NOT NULL);
CREATE INDEX series_by_study ON series (study);

-- Replications from start up to, not including, stop. Chunks of one design never overlap.
CREATE TABLE chunks (
  series INTEGER NOT NULL REFERENCES series ON DELETE CASCADE,
  design INTEGER NOT NULL,
  start INTEGER NOT NULL,
  stop INTEGER NOT NULL,
  observations BLOB NOT NULL);
CREATE UNIQUE INDEX chunks_in_order ON chunks (series, design, stop, start);

CREATE TABLE failures (
  series INTEGER NOT NULL REFERENCES series ON DELETE CASCADE,
  design INTEGER NOT NULL,
  replication INTEGER NOT NULL,
  cause TEXT NOT NULL,
  log TEXT NOT NULL);
CREATE UNIQUE INDEX failures_in_order ON failures (series, design, replication);

CREATE TABLE schedules (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  source INTEGER NOT NULL,
  name TEXT NOT NULL,
  model TEXT NOT NULL,
  options TEXT NOT NULL,
  next_due INTEGER NOT NULL,
  plan TEXT NOT NULL);

CREATE TABLE schedule_starts (
  id INTEGER PRIMARY KEY,
  schedule INTEGER NOT NULL REFERENCES schedules ON DELETE CASCADE,
  due INTEGER NOT NULL,
  study INTEGER REFERENCES studies ON DELETE SET NULL,
  seed INTEGER,
  note TEXT);
CREATE INDEX starts_by_schedule ON schedule_starts (schedule);
CREATE INDEX starts_by_study ON schedule_starts (study);

-- Ends of studies that the webhook has yet to hear of.
CREATE TABLE notices (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  summary TEXT NOT NULL,
  tries INTEGER NOT NULL DEFAULT 0,
  due INTEGER NOT NULL);
