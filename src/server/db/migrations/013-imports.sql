-- A file that a task works on, or one that it leaves for its asker, in parts that are cheap to send.
create table guarded.task_files (
  task_id uuid not null references tasks on delete cascade,
  kind text not null check (kind in ('upload', 'rejected-rows')),
  part integer not null,
  content bytea not null,
  primary key (task_id, kind, part)
);
-- An upload lives for minutes, so compressing it would only cost time.
alter table guarded.task_files alter content set storage external;

create table import_mappings (
  id uuid primary key default gen_random_uuid(),
  user_id uuid not null references users,
  menu text not null,
  name text not null,
  columns jsonb not null,
  match text[] not null,
  unique (user_id, menu, name)
);
