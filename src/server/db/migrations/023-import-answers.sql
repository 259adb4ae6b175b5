-- What a saved mapping reads a file's unknown options, users and departments as.
alter table import_mappings add column answers jsonb not null default '[]';

-- An import can create the records that its rows link to. Their batches name their menu; null is the task's own.
alter table undo_batches add column menu text;
