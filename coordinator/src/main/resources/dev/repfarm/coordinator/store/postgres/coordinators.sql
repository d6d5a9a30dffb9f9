-- What PostgreSQL holds beside the shared tables. None of it goes into a backup.
CREATE TABLE store_format (version BIGINT NOT NULL);
INSERT INTO store_format VALUES (0);

-- One row. Each new leader raises the epoch, and each writing transaction first raises the writes.
CREATE TABLE leader (epoch BIGINT NOT NULL, writes BIGINT NOT NULL, url TEXT NOT NULL);
INSERT INTO leader VALUES (0, 0, '');

CREATE TABLE coordinators (id BIGINT GENERATED ALWAYS AS IDENTITY, url TEXT PRIMARY KEY);

-- Tokens, keys and sign-ins, by the names of their files in a data folder.
CREATE TABLE secrets (name TEXT PRIMARY KEY, text TEXT NOT NULL);
