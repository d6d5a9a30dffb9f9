-- RunNotes as JSON. Until now a study knew only the release that last ran it.
ALTER TABLE studies ADD COLUMN run_notes TEXT;

UPDATE studies SET run_notes = '{"releases":["' || release || '"]}' WHERE replications > 0;

ALTER TABLE schedules ADD COLUMN paused INTEGER NOT NULL DEFAULT 0;
